import type { TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import type { SottoContext } from '../client/context.js'
import { readVault } from '../vault/askNodes.js'
import { parseToken } from '../vault/getToken.js'
import { type Policy, readPolicy } from '../wallet/policy/readPolicy.js'
import { withRows } from '../wallet/withRows.js'

export type GetPolicyParameters = TaskOptions & ({ token: Address } | { engine: Address })

/**
 * A regulated token's list and auditor key, from the chain alone, or nothing for an open token. The list is the
 * client's own copy: a change to it that does not then land on chain costs a rebuild.
 */
export async function getPolicy(
  context: SottoContext,
  parameters: GetPolicyParameters,
): Promise<Policy | undefined> {
  const [engine, policyId] =
    'engine' in parameters
      ? [parameters.engine]
      : await readVault(context, { functionName: 'policyOf', args: [parseToken(parameters.token)] })
  if (policyId === 0) return undefined
  return withRows(context, (rows) => readPolicy(context, rows, engine, parameters), parameters.signal)
}
