import type { SottoContext } from '../client/context.js'
import { type JournalEntry, loadEntry, saveEntry } from './journal.js'
import { withRows } from './withRows.js'

export const updateEntry = (
  context: SottoContext,
  id: string,
  change: Partial<JournalEntry>,
): Promise<void> =>
  withRows(context, async (rows) => saveEntry(rows, { ...(await loadEntry(rows, id)), ...change }))
