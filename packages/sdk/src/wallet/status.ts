import type { Hex } from '@sotto/protocol'
import type { Failure, JournalEntry } from './journal.js'
import type { HeldNote } from './notes/heldNotes.js'
import type { Spend } from './notes/noteRows.js'
import { markOf, readNotes } from './notes/noteRows.js'
import type { Wallet } from './withWallet.js'

export type Outcome =
  | { status: 'pending'; txHash?: Hex }
  | { status: 'settled' | 'replaced'; txHash: Hex; blockNumber: bigint }
  | { status: 'failed'; error: Failure }
  | { status: 'expired' }

export const isConfirmed = ({ head, deployment }: Wallet, blockNumber: bigint): boolean =>
  head.block - blockNumber + 1n >= BigInt(deployment.confirmations)

/** The spend of one of an attempt's notes, by that attempt or by another. */
export const spendOf = (wallet: Wallet, { inputs }: JournalEntry): Spend | undefined =>
  inputs.map(({ nullifier }) => wallet.byNullifier.get(nullifier)?.spent).find(Boolean)

/** Whether a final block is later than its deadline. */
export const isOverdue = (wallet: Wallet, entry: JournalEntry): boolean =>
  !!entry.isPast || wallet.finalTime > entry.deadline

/** Never stored: it is read off the notes each time, so a reorganisation corrects it. */
export function outcomeOf(wallet: Wallet, entry: JournalEntry): Outcome {
  const spend = spendOf(wallet, entry)
  if (spend) {
    const { txHash, blockNumber } = spend
    if (!isConfirmed(wallet, blockNumber)) return { status: 'pending', txHash }
    return { status: spend.commitment === entry.commitment ? 'settled' : 'replaced', txHash, blockNumber }
  }
  if (entry.failure) return { status: 'failed', error: entry.failure }
  return isOverdue(wallet, entry) ? { status: 'expired' } : { status: 'pending' }
}

/** Whether the operation is pending, and no block has it yet. */
export function isInFlight(wallet: Wallet, entry: JournalEntry): boolean {
  const outcome = outcomeOf(wallet, entry)
  return outcome.status === 'pending' && !outcome.txHash
}

/** The indices of the notes that these entries spend. */
export const reservedBy = (
  { byNullifier }: Wallet,
  entries: readonly JournalEntry[],
): Set<number | undefined> =>
  new Set(entries.flatMap(({ inputs }) => inputs.map(({ nullifier }) => byNullifier.get(nullifier)?.index)))

export type SortedNotes = { available: HeldNote[]; unconfirmed: HeldNote[]; inFlight: JournalEntry[] }

/** The unspent notes that no operation in flight holds, and the operations that hold the rest. */
export function sortNotes(wallet: Wallet): SortedNotes {
  const inFlight = wallet.journal.filter(
    (entry) =>
      isInFlight(wallet, entry) && entry.inputs.some(({ nullifier }) => wallet.byNullifier.has(nullifier)),
  )
  const reserved = reservedBy(wallet, inFlight)
  const newest = wallet.head.block + 1n - BigInt(wallet.deployment.confirmations)
  const free = reserved.size > 0 ? wallet.held.filter(({ index }) => !reserved.has(index)) : wallet.held
  return {
    available: free.filter(({ blockNumber }) => blockNumber <= newest),
    unconfirmed: free.filter(({ blockNumber }) => blockNumber > newest),
    inFlight,
  }
}

/** Whether a signed copy of the operation could still be mined, even though the wallet may have given it up. */
export const mayStillLand = (wallet: Wallet, entry: JournalEntry): boolean =>
  isInFlight(wallet, entry) ||
  (outcomeOf(wallet, entry).status === 'failed' && !entry.isVoid && !isOverdue(wallet, entry))

/** The one of `notes` that has this commitment. */
export async function findByCommitment(
  { rows }: Wallet,
  notes: readonly HeldNote[],
  commitment: bigint,
): Promise<HeldNote | undefined> {
  const mark = markOf(commitment)
  const likely = notes.filter(({ commitmentMark }) => commitmentMark === mark)
  return likely[(await readNotes(rows, likely)).findIndex((note) => note.commitment === commitment)]
}
