import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { keysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { JOURNAL, loadPast } from '../wallet/journal.js'
import type { RowChanges } from '../wallet/rows.js'
import { clearState } from '../wallet/state.js'
import { withRows } from '../wallet/withRows.js'
import { readState } from './readState.js'

/** Replaces the synced state with an export of the same wallet and vault. Journal entries already here are kept. */
export async function importState(context: SottoContext, text: string): Promise<void> {
  keysOf(context)
  await withRows(await openPorts(context), async (rows) => {
    const changes: RowChanges = new Map()
    for (const [key, sealed] of readState(text)) {
      const value = rows.unseal(key, sealed)
      if (value === undefined)
        throw errors.MALFORMED_DATA('This state is damaged, or is that of another wallet, vault or chain.')
      // Opened, a row takes many times its size. So it is opened again as it is written, one at a time.
      changes.set(key, value instanceof Uint8Array ? value : { toJSON: () => rows.unseal(key, sealed) })
    }
    for await (const [key, entry] of rows.table(JOURNAL)) if (entry) changes.delete(key)
    for (const { id } of await loadPast(rows)) changes.delete(`${JOURNAL}/${id}`)
    await clearState(rows)
    await rows.write(changes, { durable: true })
  })
}
