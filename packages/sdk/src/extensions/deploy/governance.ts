import type { TaskOptions } from '@sotto/protocol'
import { type Address, decodeEventLog, encodeEventTopics, encodeFunctionData, type Hex, isHash } from 'viem'
import { getBlockNumber, getCode } from 'viem/actions'
import { timelockControllerAbi as abi } from '../../abis/index.js'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { SottoContext } from '../../ports/context.js'
import { sendCall, waitForCall } from '../../vault/account/sendCall.js'
import { ROLES } from '../../vault/admin/roles.js'
import { assertTimelockRole, readAdmin, readyAtOf, type Timelock } from '../../vault/admin/timelock.js'
import { askNodes, readVault } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { logPages } from '../../vault/source/logPages.js'
import type { VaultRoles } from './types.js'

/** A call that waits in the timelock. `readyAt` is in seconds since 1970. The calls of one batch share an `id`. */
export type ScheduledCall = { id: Hex; to: Address; data: Hex; readyAt: number }

export type Governance = {
  roles: VaultRoles
  /** Set if the admin is a timelock. `delay` is in seconds. */
  timelock?: { address: Address; delay: number; scheduled: ScheduledCall[] }
}

/** A block from before the timelock. It is older than the vault, and a call that it took meanwhile never lapses. */
async function findStart(context: SottoContext, address: Address): Promise<bigint> {
  const { deployedAt } = await checkDeployment(context)
  for (let age = 32n; age < deployedAt; age *= 4n) {
    const blockNumber = deployedAt - age
    const code = await tryCatch(askNodes(context, (node) => getCode(node, { address, blockNumber })))
    if (!code.ok)
      context.onWarning(
        `The node has no state of block ${blockNumber}, so any call that the timelock took before then is not listed. An archive node lists them all.`,
      )
    if (!code.ok || !code.value) return blockNumber
  }
  return 0n
}

async function readScheduled(
  context: SottoContext,
  { address }: Timelock,
  signal?: AbortSignal,
): Promise<ScheduledCall[]> {
  const fromBlock = await findStart(context, address)
  const event = { abi, eventName: 'CallScheduled' } as const
  const calls = await askNodes(context, async (node) => {
    const range = {
      address,
      topics: encodeEventTopics(event),
      fromBlock,
      toBlock: await getBlockNumber(node),
      signal,
    }
    // A call that was cancelled and scheduled again has two events.
    const found = new Map<string, Omit<ScheduledCall, 'readyAt'>>()
    for await (const { logs } of logPages(node, range))
      for (const log of logs) {
        const { id, index, target, data } = decodeEventLog({ ...event, ...log }).args
        found.set(`${id}/${index}`, { id, to: target, data })
      }
    return [...found.values()]
  })
  const scheduled: ScheduledCall[] = []
  for (const call of calls) {
    const readyAt = await readyAtOf(context, address, call.id)
    if (typeof readyAt === 'number') scheduled.push({ ...call, readyAt })
  }
  return scheduled
}

/**
 * Who holds each of the vault's roles. If the admin is a timelock, it also lists the calls that have been scheduled
 * there, and have been neither run nor cancelled.
 *
 * @throws `NOT_A_VAULT`, `RPC_FAILED`
 * @example
 * const { roles, timelock } = await getGovernance(sotto)
 */
export async function getGovernance(
  context: SottoContext,
  { signal }: TaskOptions = {},
): Promise<Governance> {
  const { timelock } = await readAdmin(context)
  const holders = await Promise.all(
    ROLES.map(async (role, i) => [role, await readVault(context, { functionName: 'holderOf', args: [i] })]),
  )
  const roles = Object.fromEntries(holders) as VaultRoles
  if (!timelock) return { roles }
  return { roles, timelock: { ...timelock, scheduled: await readScheduled(context, timelock, signal) } }
}

/**
 * Drops a call that waits in the admin's timelock.
 *
 * @param parameters.id - As `getGovernance` lists it.
 * @throws `NOT_ADMIN`, and `INVALID_ARGUMENT` if no such call waits.
 * @example
 * await cancelAdminCall(sotto, { id: timelock.scheduled[0].id })
 */
export async function cancelAdminCall(
  context: SottoContext,
  { id, ...options }: WaitOptions & { id: Hex },
): Promise<{ txHash: Hex }> {
  const { timelock } = await readAdmin(context)
  if (!timelock || !isHash(id) || typeof (await readyAtOf(context, timelock.address, id)) !== 'number')
    throw errors.INVALID_ARGUMENT("No call with that id waits in a timelock of this vault's admin.")
  await assertTimelockRole(context, timelock.address, 'CANCELLER_ROLE')
  const data = encodeFunctionData({ abi, functionName: 'cancel', args: [id] })
  const hash = await sendCall(context, { to: timelock.address, data })
  return { txHash: (await waitForCall(context, hash, options)).transactionHash }
}
