import type { Progress } from '@sotto/protocol'
import { type Hex, SottoError } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import { explainError, tryCatch } from '../../base/explain/explainError.js'
import type { Mutex } from '../../base/mutex.js'
import { createMutex } from '../../base/mutex.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { ProvedOperation, UnsignedOperation } from '../../operation/draft.js'
import { endIfRehearsal, signerOf } from '../../ports/context.js'
import { perLane } from '../../ports/lane.js'
import type { Ports } from '../../ports/openPorts.js'
import { failureOf } from '../../wallet/journal.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import { withRows } from '../../wallet/withRows.js'
import type { Moved } from '../readMoved.js'
import type { SpendRequest } from '../request.js'
import type { Run } from '../run.js'
import { awaitOutcome } from './awaitOutcome.js'
import { expectOperation } from './outbox.js'
import { prove } from './prove.js'
import { sendProved } from './sendProved.js'

export type Settled = {
  txHash: Hex
  blockNumber: bigint
  /** True if an earlier attempt made this payment, and this call only saw it through. */
  resumed: boolean
}

/** A settled payment, with what it moved. */
export type Done = Moved & Settled

export const toSettled = ({ txHash, blockNumber, resumed }: Done): Settled => ({
  txHash,
  blockNumber,
  resumed,
})

/** Waits for an entry to settle, and throws any other outcome. */
export async function awaitSettled(ports: Ports, id: string, options: WaitOptions): Promise<Moved> {
  const { outcome, moved } = await awaitOutcome(ports, id, options)
  if (outcome.status === 'failed') throw new SottoError({ ...outcome.error, facts: { id } })
  if (outcome.status === 'expired') throw errors.OPERATION_EXPIRED(undefined, { id })
  if (outcome.status === 'replaced')
    throw errors.OPERATION_REPLACED(undefined, { id, txHash: outcome.txHash })
  return moved!
}

/** Does `work` on an entry that this process owns, and then lets go of it. It stays `awaited` unless it settled. */
export async function whileOwned<T>(ports: Ports, id: string, work: () => Promise<T>): Promise<T> {
  let result: T
  try {
    result = await work()
  } catch (error) {
    await updateEntry(ports, id, { owner: undefined }).catch(() => undefined)
    throw explainError(error)
  }
  await updateEntry(ports, id, { owner: undefined, awaited: false }).catch(() => undefined)
  return result
}

/** A signer may be a person or a device, and a prover takes every core, so each gets one operation at a time. */
const turnsOf = perLane(() => ({ signing: createMutex(), proving: createMutex() }))

export type SettleOptions = WaitOptions & {
  run?: Run | undefined
  guard?: SpendRequest['guard']
  /** Stops it before it is signed or proved, as the run's does. Once it has been sent, it is seen through. */
  halt?: AbortSignal
  /** Called once the operation is proved and handed over, or has failed before that. */
  onMade?(): void
}

export async function signAndProve(
  ports: Ports,
  unsigned: UnsignedOperation,
  { run, halt, onProgress, signal }: SettleOptions,
): Promise<ProvedOperation> {
  endIfRehearsal(ports)
  const { signing, proving } = turnsOf(ports)
  const inTurn = <T>(turn: Mutex, work: () => Promise<T>): Promise<T> =>
    turn(() => {
      for (const each of [signal, halt, run?.halt]) each?.throwIfAborted()
      return work()
    })
  const signatures = await inTurn(signing, () => signerOf(ports).sign(unsigned))
  return inTurn(proving, () => prove(ports, { ...unsigned, signatures }, { onProgress, signal }))
}

/** Signs, proves, submits and waits for an operation that this process has just reserved. */
export function settle(ports: Ports, unsigned: UnsignedOperation, options: SettleOptions): Promise<Done> {
  const { id } = unsigned.drafts[0]!
  const timing = options.run?.clock.begin()
  const arrived = expectOperation(ports)
  const onPosting = (): void => {
    arrived()
    timing?.made()
    options.onMade?.()
  }
  async function make(): Promise<ProvedOperation> {
    const proved = await signAndProve(ports, unsigned, options)
    if (options.guard) await withRows(ports, options.guard)
    return proved
  }
  async function send(): Promise<void> {
    const { operation } = await make().catch(async (error: unknown) => {
      await updateEntry(ports, id, { failure: failureOf(explainError(error)), isVoid: true })
      throw error
    })
    await sendProved(ports, {
      ...options,
      id,
      operation,
      onPosting,
      isOneOfMany: !!(options.run ?? options.halt),
    })
  }
  return whileOwned(ports, id, async () => {
    await send().catch((error: unknown) => {
      arrived()
      options.onMade?.()
      throw error
    })
    const moved = await awaitSettled(ports, id, options)
    timing?.settled()
    return { ...moved, resumed: false }
  })
}

/** Settles operations side by side. One that fails is thrown only once the others have ended. */
export async function settleAll(
  ports: Ports,
  operations: readonly UnsignedOperation[],
  { starts, ...options }: SettleOptions & { starts?: Progress },
): Promise<Done[]> {
  const halting = new AbortController()
  // The operations are reserved, so each must be seen to even if this throws.
  try {
    if (starts && !ports.isRehearsal) options.onProgress?.(starts)
  } catch (error) {
    halting.abort(error)
  }
  const results = await Promise.all(
    operations.map(async (unsigned) => {
      const result = await tryCatch(settle(ports, unsigned, { ...options, halt: halting.signal }))
      if (!result.ok) halting.abort(result.error)
      return result
    }),
  )
  halting.signal.throwIfAborted()
  return results.flatMap((result) => (result.ok ? [result.value] : []))
}
