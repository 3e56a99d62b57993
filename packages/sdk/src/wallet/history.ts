import type { Hex } from '@sotto/protocol'
import type { HistoryEntry, HistoryRow } from './state.js'

/** What a history entry is, beyond what moved. */
export type HistoryMarks = {
  /**
   * The same in every copy of the wallet, and when a reorganisation mines the entry again elsewhere. Identical entries
   * have different ids.
   */
  id: Hex
  /** Set on both halves of a move between the wallet's own addresses, and on the change that an incoming key sees. */
  internal: boolean
  /** Set on a deposit that the wallet made to itself. It adds to the balance, and is no payment. */
  ownDeposit: boolean
}

/** An entry as `getHistory` lists it. */
export type ListedEntry = HistoryEntry &
  HistoryMarks & {
    /** Its place in the history, for paging. A reorganisation can give it to another entry, so keep `id` instead. */
    index: number
    /** `pending` until its block has the client's `confirmations`. */
    status: 'pending' | 'confirmed'
  }

/** How many payments the wallet had received by some point, and a running hash of their ids. */
export type Tally = { count: number; digest: Hex }

export const NO_PAYMENTS: Tally = { count: 0, digest: '0x' }

/** A row once indexHistory.ts has been over it. `tally` counts the row itself. */
export type IndexedRow = HistoryRow & HistoryMarks & { tally: Tally }

/** Whether an entry is money from someone else. */
export const isPayment = ({ direction, internal, ownDeposit }: HistoryEntry & HistoryMarks): boolean =>
  direction === 'in' && !internal && !ownDeposit

/** What an entry adds to the balance. A deposit to someone else comes from a public account, and takes nothing from it. */
export const changeOf = ({ kind, direction, amount }: HistoryEntry): bigint =>
  direction === 'in' ? amount : kind === 'deposit' ? 0n : -amount
