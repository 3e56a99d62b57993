import { isError } from '@sotto/protocol/internal'
import {
  type Address,
  getAddress,
  type Hex,
  keccak256,
  size,
  stringToBytes,
  toFunctionSelector,
  zeroAddress,
} from 'viem'
import { call } from 'viem/actions'
import { timelockControllerAbi as abi } from '../../abis/index.js'
import { errors } from '../../base/errors.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import { askNodes, readVault, readView } from '../askNodes.js'
import { checkDeployment } from '../checkDeployment.js'
import { ROLES } from './roles.js'

/** OpenZeppelin's TimelockController. `delay` is in seconds. */
export type Timelock = { address: Address; delay: number }

type TimelockRole = 'PROPOSER_ROLE' | 'EXECUTOR_ROLE' | 'CANCELLER_ROLE'

/** What the timelock keeps in place of a time, for a call that it has run. */
const DONE = 1n

const MAX_DELAY = 365 * 86_400

/** A change of the delay waits out the delay, so one that is too long could not be mended. */
export function assertDelay(seconds: number): void {
  if (!Number.isInteger(seconds) || seconds < 1 || seconds > MAX_DELAY)
    throw errors.INVALID_ARGUMENT(
      "A timelock's delay is a whole number of seconds, from one second to 365 days.",
    )
}

export const timelockRole = (name: TimelockRole): Hex => keccak256(stringToBytes(name))

/** The admin is taken for a timelock if it states a delay, so one that was deployed apart from the vault serves too. */
export async function readAdmin(context: SottoContext): Promise<{ admin: Address; timelock?: Timelock }> {
  await checkDeployment(context)
  const admin = await readVault(context, { functionName: 'holderOf', args: [ROLES.indexOf('admin')] })
  const { data } = await askNodes(context, (node) =>
    call(node, { to: admin, data: toFunctionSelector('getMinDelay()') }),
  ).catch((error: unknown) => {
    if (isError(error, 'CONTRACT_REVERTED')) return { data: undefined }
    throw error
  })
  return data && size(data) === 32 ? { admin, timelock: { address: admin, delay: Number(data) } } : { admin }
}

/** When a call may be run, in seconds since 1970. */
export async function readyAtOf(
  context: SottoContext,
  address: Address,
  id: Hex,
): Promise<number | 'unknown' | 'done'> {
  const time = await readView(context, { abi, address, functionName: 'getTimestamp', args: [id] })
  if (time > DONE) return Number(time)
  return time === DONE ? 'done' : 'unknown'
}

export async function assertTimelockRole(
  context: SottoContext,
  address: Address,
  role: TimelockRole,
): Promise<void> {
  const account = getAddress(publicAccountOf(context).address)
  // A timelock lets anyone run its calls by giving that role to the zero address.
  for (const holder of role === 'EXECUTOR_ROLE' ? [account, zeroAddress] : [account])
    if (
      await readView(context, { abi, address, functionName: 'hasRole', args: [timelockRole(role), holder] })
    )
      return
  throw errors.NOT_ADMIN(`The vault's admin is the timelock ${address}, and ${account} lacks its ${role}.`, {
    admin: address,
    account,
  })
}
