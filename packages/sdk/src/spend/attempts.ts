import type { Hex } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import { entryIdOf, ownPlanId } from '../operation/paymentPlan.js'
import type { JournalEntry } from '../wallet/journal.js'
import { loadPastOfKey, RESUME_WITHIN } from '../wallet/journal.js'
import type { HeldNote } from '../wallet/notes/heldNotes.js'
import type { Spend } from '../wallet/notes/noteRows.js'
import { readOutgoing, spendOfKey } from '../wallet/outgoing.js'
import {
  findByCommitment,
  isInFlight,
  isOverdue,
  mayStillLand,
  outcomeOf,
  sortNotes,
} from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import { recall } from '../wallet/withWallet.js'
import { isPaidBy } from './isPaidBy.js'
import type { SpendRequest } from './request.js'

export type Attempts = {
  /** An attempt that has settled, or is pending: the retry follows it. */
  current?: JournalEntry
  /** With no journal, the chain still shows a settled payment's idempotency key. */
  landed?: Spend
  /** A note that the retry must spend, because a failed attempt that spends it could still land. */
  pinned?: HeldNote
}

/** The id of the plan that an attempt belongs to, unless the user named it. One with no key stands for its own. */
const planIdOf = ({ id, keyTag, planId }: JournalEntry): string | undefined =>
  keyTag ? planId : ownPlanId(id)

const isUnreported = (entry: JournalEntry): boolean =>
  !!planIdOf(entry) && !!entry.awaited && !entry.owner && Date.now() - entry.createdAt < RESUME_WITHIN

const hasLanded = (wallet: Wallet, entry: JournalEntry): boolean =>
  wallet.byNullifier.get(entry.inputs[0]!.nullifier)?.spent?.commitment === entry.commitment

function earlierAttempts(wallet: Wallet, { keyTag, idempotencyKey, intent }: SpendRequest): JournalEntry[] {
  if (!keyTag) return wallet.journal.filter((entry) => entry.intent === intent && isUnreported(entry))
  const attempts = wallet.journal.filter(
    (entry) => entry.keyTag === keyTag || planIdOf(entry) === idempotencyKey,
  )
  if (attempts.some((entry) => entry.intent !== intent)) throw errors.IDEMPOTENCY_CONFLICT()
  return attempts
}

/** The id of an interrupted plan that asked for the same, if its payment has landed or still may. */
export function findInterruptedPlan(wallet: Wallet, intentUnder: (id: string) => Hex): string | undefined {
  const same = wallet.journal.filter(
    (entry) => isUnreported(entry) && entry.intent === intentUnder(planIdOf(entry)!),
  )
  const entry =
    same.find((each) => hasLanded(wallet, each)) ??
    same.findLast((each) => isInFlight(wallet, each)) ??
    same.findLast((each) => mayStillLand(wallet, each))
  return entry && planIdOf(entry)
}

/** What a request must know of its earlier attempts so as to pay once. */
export async function findAttempts(wallet: Wallet, request: SpendRequest): Promise<Attempts> {
  const { keyTag, idempotencyKey } = request
  if (keyTag) await recall(wallet, await loadPastOfKey(wallet.rows, keyTag, entryIdOf(idempotencyKey!)))
  const attempts = earlierAttempts(wallet, request)
  const withStatus = (status: string): JournalEntry[] =>
    attempts.filter((entry) => outcomeOf(wallet, entry).status === status)
  const current = attempts.find((entry) => hasLanded(wallet, entry)) ?? withStatus('pending').at(-1)
  const landed = keyTag && (await spendOfKey(wallet, keyTag))
  if (current && (hasLanded(wallet, current) || !landed)) return { current }
  if (landed) {
    const outgoing = await readOutgoing(wallet, landed.blockNumber)
    if (!isPaidBy(outgoing(landed), request)) throw errors.IDEMPOTENCY_CONFLICT()
    return { landed }
  }

  const live = withStatus('failed').findLast((entry) => !isOverdue(wallet, entry))
  if (!live) return {}
  const { commitment, nullifier } = live.inputs[0]!
  const { available } = sortNotes(wallet)
  // A reorganisation can move the note, which changes its nullifier.
  const pinned =
    available.find(({ index }) => index === wallet.byNullifier.get(nullifier)?.index) ??
    (await findByCommitment(wallet, available, commitment))
  if (!pinned)
    throw errors.RETRY_NOT_SAFE(
      `An earlier attempt at this payment could still land until ${new Date(Number(live.deadline) * 1000).toISOString()}, and its notes cannot be reused now.`,
      { deadline: live.deadline },
    )
  return { pinned }
}
