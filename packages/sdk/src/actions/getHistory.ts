import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../client/context.js'
import { rowKey } from '../wallet/rows.js'
import { type HistoryEntry, TABLE } from '../wallet/state.js'
import { withWallet } from '../wallet/withWallet.js'

export type GetHistoryParameters = TaskOptions & {
  limit?: number
  /** For the next page, the `index` of the last entry of this one. */
  before?: number
}

/** What the wallet has received and paid, newest first. It comes from the chain alone, so a restored wallet has it all. */
export async function getHistory(
  context: SottoContext,
  { limit, before, ...options }: GetHistoryParameters = {},
): Promise<(HistoryEntry & { index: number })[]> {
  if ([limit, before].some((value) => value !== undefined && !(Number.isSafeInteger(value) && value >= 0)))
    throw errors.INVALID_ARGUMENT('`limit` and `before` must be whole numbers, 0 or more.')
  return withWallet(context, options, async ({ rows, cursor }) => {
    const end = Math.min(before ?? cursor.historyCount, cursor.historyCount)
    const count = Math.min(limit ?? end, end)
    const entries: (HistoryEntry & { index: number })[] = []
    const range = { reverse: true, limit: count, before: rowKey(TABLE.history, end) }
    for await (const [key, entry] of rows.table<HistoryEntry>(TABLE.history, range)) {
      const index = end - 1 - entries.length
      if (entry && key === rowKey(TABLE.history, index)) entries.push({ ...entry, index })
    }
    if (entries.length !== count) throw errors.STORE_DAMAGED()
    return entries
  })
}
