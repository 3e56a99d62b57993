import type { Ports } from '../ports/openPorts.js'
import { type JournalEntry, loadEntry, saveEntry } from './journal.js'
import { withRows } from './withRows.js'

export const updateEntry = (ports: Ports, id: string, change: Partial<JournalEntry>): Promise<void> =>
  withRows(ports, async (rows) => saveEntry(rows, { ...(await loadEntry(rows, id)), ...change }))
