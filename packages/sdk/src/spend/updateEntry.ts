import type { SottoContext } from '../client/context.js'
import { withRows } from '../store/withRows.js'
import { type JournalEntry, loadEntry, saveEntry } from '../wallet/journal.js'

export const updateEntry = (
  context: SottoContext,
  id: string,
  change: Partial<JournalEntry>,
): Promise<void> =>
  withRows(context, async (rows) => saveEntry(rows, { ...(await loadEntry(rows, id)), ...change }))
