import type { RunRow } from './runRecord.js'

type Row = RunRow

/** What two rows must share to count as one payment. A file may name a payee by 0x address or by the address registered. */
export type Likeness = (row: Row) => string[]

export const samePayee: Likeness = ({ token, id, payee, to }) =>
  [payee, to].map((who) => `${token} ${id} ${who}`)

/** A memo is no part of it, since a spreadsheet rewrites memos that look like dates or numbers. */
export const samePayment: Likeness = (row) => samePayee(row).map((key) => `${key} ${row.amount}`)

export const sameRow: Likeness = (row) => samePayment(row).map((key) => `${key} ${row.memo}`)

/** Pairs rows with others, each at most once. It tries each likeness in turn, so put the closest first. */
export function matchRows<A extends Row, B extends Row>(
  rows: readonly A[],
  others: readonly B[],
  ...likenesses: Likeness[]
): Map<A, B> {
  const pairs = new Map<A, B>()
  const taken = new Set<B>()
  for (const likeness of likenesses) {
    const waiting = new Map<string, B[]>()
    for (const other of others.toReversed())
      for (const key of likeness(other)) waiting.get(key)?.push(other) ?? waiting.set(key, [other])
    for (const row of rows)
      for (const key of likeness(row)) {
        const queue = waiting.get(key) ?? []
        while (!pairs.has(row) && queue.length > 0) {
          const other = queue.pop()!
          if (taken.has(other)) continue
          taken.add(other)
          pairs.set(row, other)
        }
      }
  }
  return pairs
}

/** Whether two lists hold the same rows, in any order. */
export const areSameRows = (rows: readonly Row[], others: readonly Row[]): boolean =>
  rows.length === others.length && matchRows(rows, others, sameRow).size === rows.length

/** A test for whether a row's payee is among these rows'. */
export function isPayeeOf(rows: readonly Row[]): (row: Row) => boolean {
  const payees = new Set(rows.flatMap(samePayee))
  return (row) => samePayee(row).some((key) => payees.has(key))
}
