import type { SottoError } from '@sotto/protocol/internal'
import { isError, randomBytes, toHex } from '@sotto/protocol/internal'
import { explainError } from '../../base/explain/explainError.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import { endIfRehearsal } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { earmarkTagOf } from '../../wallet/earmark.js'
import type { Waiter } from '../../wallet/watchWallet.js'
import type { SpendRequest } from '../request.js'
import type { SpendState } from '../spendState.js'

/** A spend, for as long as it has not settled. */
export type Job = {
  request: SpendRequest & WaitOptions
  /** What an earmark calls it. */
  tag: number
  setbacks: number
  /** When it stops waiting. The time counts from its first look, and again from each step that brings its turn closer. */
  giveUpAt?: number | undefined
  /** Why it needs no sync for now: something is being done for it, or it waits for others' proofs or their turn. */
  waitsFor?: 'work' | 'turn' | undefined
}

export type Queued = Waiter<Job, SpendState>

export const createJob = (request: Job['request']): Job => ({
  request,
  setbacks: 0,
  tag: earmarkTagOf(request.keyTag ?? toHex(randomBytes(8))),
})

export function renew(job: Job): void {
  job.giveUpAt = Date.now() + (job.request.timeout ?? DEFAULT_TIMEOUT)
}

/** Keeps a spend in the queue for one more sync, or throws `reason` if it has waited long enough. */
export function assertPatient(ports: Ports, job: Job, reason: SottoError): void {
  endIfRehearsal(ports)
  if (Date.now() >= job.giveUpAt!) throw reason
}

/** Milliseconds after which a spend that waits for its turn looks again, even if nothing woke it. */
const LONGEST_TURN = 5_000

export function park(queued: Queued, waitsFor: Job['waitsFor']): void {
  queued.item.waitsFor = waitsFor
  queued.dueAt = waitsFor === 'work' ? Infinity : Date.now() + LONGEST_TURN
}

/** Gives a spend the state that `decide` returns, or its error. A pause keeps it in the queue, and returns its reason. */
export async function answer(
  queued: Queued,
  decide: () => Promise<SpendState | undefined>,
): Promise<SottoError | undefined> {
  try {
    const state = await decide()
    if (state?.name !== 'pause') {
      if (state) queued.answer = { ok: true, value: state }
      return undefined
    }
    assertPatient(queued.ports, queued.item, state.reason)
    return state.reason
  } catch (error) {
    if (isError(error, 'STORE_DAMAGED')) throw error
    queued.answer = { ok: false, error: explainError(error) }
    return undefined
  }
}

const MAX_SETBACKS = 3

/** Notes that a split for these spends came to nothing, and throws the cause once that has happened too often. */
export function countSetback(spends: readonly Queued[], error: SottoError): void {
  for (const { item } of spends) item.setbacks++
  if (spends.every(({ item }) => item.setbacks >= MAX_SETBACKS)) throw error
}
