import type { ErrorCode } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import type { Ports } from '../../ports/openPorts.js'
import type { JournalEntry } from '../../wallet/journal.js'
import { failureOf, findEntry } from '../../wallet/journal.js'
import type { Outcome } from '../../wallet/status.js'
import { outcomeOf, spendOf } from '../../wallet/status.js'
import { updateEntry } from '../../wallet/updateEntry.js'
import { watchWallet } from '../../wallet/watchWallet.js'
import { recall } from '../../wallet/withWallet.js'
import type { Moved } from '../readMoved.js'
import { readMoved } from '../readMoved.js'
import { resend, UNCERTAIN } from './sendProved.js'

/** Looks at the chain between questions to the submitter. */
const POLLS_PER_STATUS = 3
/** Answers of "unknown" before a dropped operation is sent again, which happens once. */
const UNKNOWN_BEFORE_RESEND = 5
/** Operations under way beyond this many make the questions rarer, since a relayer limits its callers. */
const ASKED_TOGETHER = 8

/** Failures of a sync that the next one may not have. */
export const PASSING: ErrorCode[] = ['RPC_FAILED', 'SOURCE_INCOMPLETE']

type Seen = { entry: JournalEntry; outcome: Outcome; moved?: Moved | undefined; others: number }

const outcomes = watchWallet<string, Seen>({
  async look(wallet, waiters) {
    const entries = new Map(wallet.journal.map((entry) => [entry.id, entry]))
    for (const waiter of waiters) {
      const entry = entries.get(waiter.item) ?? (await findEntry(wallet.rows, waiter.item))
      if (!entry) {
        waiter.answer = { ok: false, error: errors.UNKNOWN_OPERATION() }
        continue
      }
      if (entry.isPast) await recall(wallet, [entry])
      const outcome = outcomeOf(wallet, entry)
      const spend = outcome.status === 'settled' && spendOf(wallet, entry)
      const moved = spend ? await readMoved(wallet, spend, entry) : undefined
      waiter.answer = { ok: true, value: { entry, outcome, moved, others: waiters.length - 1 } }
    }
  },
})

/** If the answer is lost, the operation may be on its way, and the reverted batch says nothing more of it. */
async function retry(ports: Ports, id: string, signal?: AbortSignal): Promise<void> {
  const sent = await tryCatch(resend(ports, id, { signal, willReplace: true }))
  if (!sent.ok && hasCode(sent.error, ...UNCERTAIN)) await updateEntry(ports, id, { submission: {} })
}

/** Watches the pool's records until a journal entry is no longer pending. */
export async function awaitOutcome(
  ports: Ports,
  id: string,
  { timeout = DEFAULT_TIMEOUT, onProgress, signal }: WaitOptions,
): Promise<{ outcome: Exclude<Outcome, { status: 'pending' }>; moved?: Moved }> {
  const { pollingInterval } = ports.pool.deployment
  const endAt = Date.now() + timeout
  onProgress?.({ step: 'wait', message: 'Waiting for the chain' })
  let wasRetried = false
  for (let poll = 0, unasked = 1, unknown = 0; ; poll++, unasked++) {
    const isAlone = poll === 0 && outcomes.waiters(ports).length === 0
    const look = await tryCatch(
      outcomes.join(ports, id, { signal }, isAlone ? 0 : Date.now() + pollingInterval),
    )
    if (!look.ok && !hasCode(look.error, ...PASSING)) throw look.error
    const { entry, outcome, moved, others = 0 } = look.ok ? look.value : {}
    if (outcome && outcome.status !== 'pending') return { outcome, moved }

    const rarity = 1 + Math.floor(others / ASKED_TOGETHER)
    if (entry?.submission && !outcome?.txHash && unasked >= POLLS_PER_STATUS * rarity) {
      unasked = 0
      const status = await tryCatch(ports.submitter.status(entry.submission, { signal }))
      if (status.ok && status.value.state === 'failed') {
        // A batch reverts for any one of its operations, so each gets one more try.
        if (entry.submission.isShared && !wasRetried) await retry(ports, id, signal)
        else
          await updateEntry(ports, id, { failure: failureOf(errors.OPERATION_FAILED(status.value.reason)) })
        wasRetried = true
        continue
      }
      // A wallet that signs by itself would ask its user again, and a multisig's hash is never known.
      const isSilent = !ports.ownAccount || ports.ownAccount.type === 'local'
      if (status.ok && status.value.state === 'unknown' && isSilent) {
        const before = unknown
        unknown += rarity
        if (before < UNKNOWN_BEFORE_RESEND && unknown >= UNKNOWN_BEFORE_RESEND)
          await tryCatch(resend(ports, id, { signal, isOneOfMany: true }))
      }
    }
    if (Date.now() >= endAt)
      throw errors.WAIT_TIMEOUT(`Operation ${id} is still pending after ${timeout / 1000} s.`, {
        id,
        txHash: entry?.submission?.txHash,
      })
  }
}
