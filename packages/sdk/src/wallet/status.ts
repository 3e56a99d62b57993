import type { Hex } from '@sotto/protocol'
import type { Failure, JournalEntry } from './journal.js'
import type { OwnedNote, Spend } from './state.js'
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

/** Never stored: it is read off the notes each time, so a reorganisation corrects it. */
export function outcomeOf(wallet: Wallet, entry: JournalEntry): Outcome {
  const spend = spendOf(wallet, entry)
  if (spend) {
    const { txHash, blockNumber } = spend
    if (!isConfirmed(wallet, blockNumber)) return { status: 'pending', txHash }
    return { status: spend.commitment === entry.commitment ? 'settled' : 'replaced', txHash, blockNumber }
  }
  if (entry.failure) return { status: 'failed', error: entry.failure }
  return wallet.finalTime > entry.deadline ? { status: 'expired' } : { status: 'pending' }
}

/** Whether the operation is pending, and no block has it yet. */
export function isInFlight(wallet: Wallet, entry: JournalEntry): boolean {
  const outcome = outcomeOf(wallet, entry)
  return outcome.status === 'pending' && !outcome.txHash
}

export type SortedNotes = { available: OwnedNote[]; unconfirmed: OwnedNote[]; inFlight: JournalEntry[] }

/** The unspent notes that no operation in flight holds, and the operations that hold the rest. */
export function sortNotes(wallet: Wallet): SortedNotes {
  const inFlight = wallet.journal.filter(
    (entry) =>
      isInFlight(wallet, entry) && entry.inputs.some(({ nullifier }) => wallet.byNullifier.has(nullifier)),
  )
  const reserved = new Set(inFlight.flatMap(({ inputs }) => inputs.map(({ nullifier }) => nullifier)))
  const free = wallet.notes.filter((note) => !note.spent && !reserved.has(note.nullifier))
  return {
    available: free.filter((note) => isConfirmed(wallet, note.blockNumber)),
    unconfirmed: free.filter((note) => !isConfirmed(wallet, note.blockNumber)),
    inFlight,
  }
}

/** Whether a signed copy of the operation could still be mined, even though the wallet may have given it up. */
export const mayStillLand = (wallet: Wallet, entry: JournalEntry): boolean =>
  isInFlight(wallet, entry) ||
  (outcomeOf(wallet, entry).status === 'failed' && !entry.isVoid && wallet.finalTime <= entry.deadline)
