import type { Hex } from '@sotto/protocol'
import type { Failure, JournalEntry } from './journal.js'
import type { OwnedNote } from './state.js'
import type { Wallet } from './withWallet.js'

export type Outcome =
  | { status: 'pending'; txHash?: Hex }
  | { status: 'settled' | 'replaced'; txHash: Hex; blockNumber: bigint }
  | { status: 'failed'; error: Failure }
  | { status: 'expired' }

export const isConfirmed = ({ head, deployment }: Wallet, blockNumber: bigint): boolean =>
  head.block - blockNumber + 1n >= BigInt(deployment.confirmations)

/** Never stored: it is read off the notes each time, so a reorganisation corrects it. */
export function outcomeOf(wallet: Wallet, entry: JournalEntry): Outcome {
  const spend = entry.inputs.map(({ nullifier }) => wallet.byNullifier.get(nullifier)?.spent).find(Boolean)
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
