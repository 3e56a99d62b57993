import type { TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { parseToken } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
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
  const ports = await openPorts(context)
  const { engine, policyId } =
    'engine' in parameters
      ? { engine: parameters.engine, policyId: undefined }
      : await ports.pool.policyOf(parseToken(parameters.token))
  if (policyId === 0) return undefined
  return withRows(ports, (rows) => readPolicy(ports, rows, engine, parameters), parameters.signal)
}
