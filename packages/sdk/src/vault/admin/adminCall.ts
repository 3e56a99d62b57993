import { type Address, encodeFunctionData, type Hex, isHex, numberToHex, zeroHash } from 'viem'
import { timelockControllerAbi as abi } from '../../abis/index.js'
import { errors } from '../../base/errors.js'
import { parsePublicAddress } from '../../base/parseRecipient.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { SottoContext } from '../../ports/context.js'
import { estimateCall, sendCall, waitForCall } from '../account/sendCall.js'
import { readView } from '../askNodes.js'
import { readBlock } from '../readHead.js'
import { assertTimelockRole, readAdmin, readyAtOf, type Timelock } from './timelock.js'

const MAX_REPEATS = 256

type Call = { to: Address; data: Hex }

/** What the admin wants done. `to` defaults to the vault. */
type AdminCallParameters = { to?: Address | undefined; data: Hex }

/** The transaction that the admin, or whoever controls its timelock, sends next. */
export type AdminCall = Call & { admin: Address } & (
    | { stage: 'direct' }
    | { stage: 'schedule'; id: Hex; delay: number }
    | { stage: 'execute'; id: Hex }
  )

export type AdminResult = {
  txHash: Hex
  /** Set if the call has only been scheduled. The same call runs it from `readyAt`, in seconds since 1970. */
  scheduled?: { id: Hex; readyAt: number }
}

/** A timelock runs an id only once, so the salt counts how often it has run this call. Any machine finds the same id. */
async function throughTimelock(
  context: SottoContext,
  { address, delay }: Timelock,
  { to, data }: Call,
): Promise<AdminCall> {
  for (let repeats = 0; repeats < MAX_REPEATS; repeats++) {
    const args = [to, 0n, data, zeroHash, numberToHex(repeats, { size: 32 })] as const
    const id = await readView(context, { abi, address, functionName: 'hashOperation', args })
    const readyAt = await readyAtOf(context, address, id)
    if (readyAt === 'done') continue
    const call = { admin: address, to: address, id }
    if (readyAt === 'unknown') {
      const schedule = encodeFunctionData({ abi, functionName: 'schedule', args: [...args, BigInt(delay)] })
      return { ...call, stage: 'schedule', delay, data: schedule }
    }
    const left = readyAt - Number((await readBlock(context, 'latest')).timestamp)
    if (left > 0)
      throw errors.TIMELOCK_WAITING(`The call waits in the timelock for ${left} s more.`, { id, readyAt })
    return { ...call, stage: 'execute', data: encodeFunctionData({ abi, functionName: 'execute', args }) }
  }
  throw errors.INVALID_ARGUMENT(
    `The timelock has run this same call ${MAX_REPEATS} times, which is the limit.`,
  )
}

/**
 * The next transaction of one of the admin's calls, for a multisig to send. It tries the call as the admin first, so
 * that nobody waits out a delay for one that would fail.
 *
 * @param parameters.data - The call that the vault, or `to`, is to get from the admin.
 * @throws `TIMELOCK_WAITING`, `CONTRACT_REVERTED`
 * @example
 * const { to, data } = await planAdminCall(sotto, { data: offerRoleData })
 */
export async function planAdminCall(
  context: SottoContext,
  parameters: AdminCallParameters,
): Promise<AdminCall> {
  if (!isHex(parameters.data) || parameters.data.length % 2 !== 0)
    throw errors.INVALID_ARGUMENT('`data` must be bytes in hexadecimal, after 0x.')
  const call = { to: parsePublicAddress(parameters.to ?? context.vault), data: parameters.data }
  const { admin, timelock } = await readAdmin(context)
  await estimateCall(context, call, admin)
  return timelock ? throughTimelock(context, timelock, call) : { ...call, admin, stage: 'direct' }
}

/**
 * Makes a call as the vault's admin. Behind a timelock that takes two goes: the first schedules it, and the same call
 * runs it once the delay is over.
 *
 * @param parameters.data - The call that the vault, or `to`, is to get from the admin.
 * @throws `TIMELOCK_WAITING`; `NOT_ADMIN` from a timelock, and `CONTRACT_REVERTED` from the vault
 * @example
 * const data = encodeFunctionData({ abi: vaultAbi, functionName: 'offerRole', args: [0, successor] })
 * const { scheduled } = await sendAdminCall(sotto, { data })
 */
export async function sendAdminCall(
  context: SottoContext,
  parameters: AdminCallParameters & WaitOptions,
): Promise<AdminResult> {
  const call = await planAdminCall(context, parameters)
  const { admin, to, data } = call
  if (call.stage !== 'direct')
    await assertTimelockRole(context, admin, call.stage === 'schedule' ? 'PROPOSER_ROLE' : 'EXECUTOR_ROLE')
  parameters.signal?.throwIfAborted()
  const { transactionHash: txHash } = await waitForCall(
    context,
    await sendCall(context, { to, data }),
    parameters,
  )
  if (call.stage !== 'schedule') return { txHash }
  return { txHash, scheduled: { id: call.id, readyAt: Number(await readyAtOf(context, admin, call.id)) } }
}
