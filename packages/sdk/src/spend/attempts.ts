import { errors } from '../base/errors.js'
import type { JournalEntry } from '../wallet/journal.js'
import type { OwnedNote, Spend } from '../wallet/state.js'
import { outcomeOf, sortNotes } from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import type { SpendRequest } from './request.js'

/** For this long, repeating a payment whose result was never reported takes that payment up. */
const RESUME_WITHIN = 86_400_000

export type Attempts = {
  /** An attempt that has settled, or is pending: the retry follows it. */
  current?: JournalEntry
  /** With no journal, the chain still shows a settled payment's idempotency key. */
  landed?: Spend
  /** A note that the retry must spend, because a failed attempt that spends it could still land. */
  pinned?: OwnedNote
}

function earlierAttempts(wallet: Wallet, { keyTag, intent }: SpendRequest): JournalEntry[] {
  if (!keyTag) {
    const isUnreported = (entry: JournalEntry): boolean =>
      !!entry.awaited && !entry.owner && Date.now() - entry.createdAt < RESUME_WITHIN
    return wallet.journal.filter((entry) => !entry.keyTag && entry.intent === intent && isUnreported(entry))
  }
  const attempts = wallet.journal.filter((entry) => entry.keyTag === keyTag)
  if (attempts.some((entry) => entry.intent !== intent)) throw errors.IDEMPOTENCY_CONFLICT()
  return attempts
}

/** What a request must know of its earlier attempts so as to pay once. */
export function findAttempts(wallet: Wallet, request: SpendRequest): Attempts {
  const attempts = earlierAttempts(wallet, request)
  const withStatus = (status: string): JournalEntry[] =>
    attempts.filter((entry) => outcomeOf(wallet, entry).status === status)
  const hasLanded = (entry: JournalEntry): boolean =>
    wallet.byNullifier.get(entry.inputs[0]!.nullifier)?.spent?.commitment === entry.commitment
  const current = attempts.find(hasLanded) ?? withStatus('pending').at(-1)
  const landed = request.keyTag && wallet.notes.find(({ spent }) => spent?.keyTag === request.keyTag)?.spent
  if (current && (hasLanded(current) || !landed)) return { current }
  if (landed) return { landed }

  const live = withStatus('failed').findLast(({ deadline }) => wallet.finalTime <= deadline)
  if (!live) return {}
  const { commitment, nullifier } = live.inputs[0]!
  const { available } = sortNotes(wallet)
  // A reorganisation can move the note, which changes its nullifier.
  const pinned =
    available.find((n) => n.nullifier === nullifier) ?? available.find((n) => n.commitment === commitment)
  if (!pinned) throw errors.RETRY_NOT_SAFE(undefined, { deadline: live.deadline })
  return { pinned }
}
