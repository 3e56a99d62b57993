import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { loadEntry, released, saveEntry } from '../wallet/journal.js'
import { withRows } from '../wallet/withRows.js'

/**
 * Frees an operation's notes in this wallet, at no cost. That does not stop someone who holds the signed operation
 * from landing it before its deadline: `cancelOperation` does.
 */
export async function releaseOperation(context: SottoContext, { id }: { id: string }): Promise<void> {
  await withRows(await openPorts(context), async (rows) =>
    saveEntry(rows, released(await loadEntry(rows, id))),
  )
}
