import type { TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { parseToken } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { mayNamePayouts, openPorts } from '../ports/openPorts.js'
import { soleAsset } from '../spend/soleAsset.js'
import { type Policy, readAssetPolicy, readPolicy } from '../wallet/policy/readPolicy.js'
import { withRows } from '../wallet/withRows.js'
import { withWallet } from '../wallet/withWallet.js'

export type GetPolicyParameters = TaskOptions & ({ token: Address } | { engine: Address })

/**
 * A regulated token's list and auditor key, from the chain alone, or nothing for an open token. The list is the
 * client's own copy: a change to it that does not then land on chain costs a rebuild.
 */
export async function getPolicy(
  context: SottoContext,
  parameters: GetPolicyParameters,
): Promise<Policy | undefined> {
  const ports = await openPorts(context)
  const { engine, policyId } =
    'engine' in parameters
      ? { engine: parameters.engine, policyId: undefined }
      : await ports.pool.policyOf(parseToken(parameters.token))
  if (policyId === 0) return undefined
  return withRows(ports, (rows) => readPolicy(ports, rows, engine, parameters), parameters.signal)
}

/** As `getPolicy`, for a token that the wallet is about to pay. Through a relayer, the node is not told which that is. */
export async function getPayingPolicy(
  context: SottoContext,
  parameters: TaskOptions & { token: Address },
): Promise<Policy | undefined> {
  const ports = await openPorts(context)
  if (mayNamePayouts(ports)) return getPolicy(context, parameters)
  const known = await withWallet(ports, parameters, async (wallet) => {
    const asset = soleAsset(ports, wallet, { token: parseToken(parameters.token) })
    return asset && { policy: await readAssetPolicy(ports, wallet.rows, asset, parameters) }
  })
  return known ? known.policy : getPolicy(context, parameters)
}
