import { errors } from '../base/errors.js'
import type { IndexedRow, ListedEntry } from './history.js'
import { type Rows, rowKey } from './rows.js'
import type { HistoryEntry, HistoryRow } from './state.js'
import { TABLE } from './state.js'
import { isConfirmed } from './status.js'
import type { Wallet } from './withWallet.js'

/** `before` is an index. */
export type HistoryPage = { limit?: number; before?: number }

/** The rows from `start` up to `end`, oldest first. */
export async function readRows<Row extends HistoryRow = IndexedRow>(
  rows: Rows,
  start: number,
  end: number,
): Promise<Row[]> {
  const found: Row[] = []
  if (end <= start) return found
  const range = { reverse: true, limit: end - start, before: rowKey(TABLE.history, end) }
  for await (const [key, row] of rows.table<Row>(TABLE.history, range))
    if (row && key === rowKey(TABLE.history, end - 1 - found.length)) found.push(row)
  if (found.length !== end - start) throw errors.STORE_DAMAGED()
  return found.reverse()
}

export async function readRow<Row extends HistoryRow = IndexedRow>(rows: Rows, index: number): Promise<Row> {
  const row = await rows.get<Row>(rowKey(TABLE.history, index))
  if (!row) throw errors.STORE_DAMAGED()
  return row
}

export function toListed(wallet: Wallet, row: IndexedRow, index: number): ListedEntry {
  const { by: _, isChange: __, tally: ___, ...entry } = row
  return { ...entry, index, status: isConfirmed(wallet, row.blockNumber) ? 'confirmed' : 'pending' }
}

/** A page of the wallet's history, newest first. Its entries have their marks only after `indexHistory`. */
export async function readHistory(
  wallet: Wallet,
  { limit, before }: HistoryPage = {},
): Promise<(HistoryEntry & { index: number })[]> {
  const { historyCount } = wallet.cursor
  const end = Math.min(before ?? historyCount, historyCount)
  const start = end - Math.min(limit ?? end, end)
  return (await readRows(wallet.rows, start, end)).map((row, i) => toListed(wallet, row, start + i)).reverse()
}
