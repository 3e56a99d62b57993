import { errors } from '../base/errors.js'
import { rowKey } from './rows.js'
import type { HistoryEntry, HistoryRow } from './state.js'
import { TABLE } from './state.js'
import type { Wallet } from './withWallet.js'

/** A page of the wallet's history, newest first. */
export async function readHistory(
  { rows, cursor }: Wallet,
  { limit, before }: { limit?: number; before?: number } = {},
): Promise<(HistoryEntry & { index: number })[]> {
  const end = Math.min(before ?? cursor.historyCount, cursor.historyCount)
  const count = Math.min(limit ?? end, end)
  const entries: (HistoryEntry & { index: number })[] = []
  const range = { reverse: true, limit: count, before: rowKey(TABLE.history, end) }
  for await (const [key, row] of rows.table<HistoryRow>(TABLE.history, range)) {
    const index = end - 1 - entries.length
    if (!row || key !== rowKey(TABLE.history, index)) continue
    const { by: _, ...entry } = row
    entries.push({ ...entry, index })
  }
  if (entries.length !== count) throw errors.STORE_DAMAGED()
  return entries
}
