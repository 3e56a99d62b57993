import { base64 } from '@scure/base'
import { errors } from '../base/errors.js'
import { openSaved, parseSaved } from '../base/savedFormat.js'
import type { SottoContext } from '../ports/context.js'
import { keysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { JOURNAL } from '../wallet/journal.js'
import type { RowChanges } from '../wallet/rows.js'
import { clearState } from '../wallet/state.js'
import { STATE_FORMAT, stateSchema } from '../wallet/stateFormat.js'
import { withRows } from '../wallet/withRows.js'

/** Replaces the synced state with an export of the same wallet and vault. Journal entries already here are kept. */
export async function importState(context: SottoContext, text: string): Promise<void> {
  keysOf(context)
  const saved = parseSaved(STATE_FORMAT, stateSchema, openSaved(STATE_FORMAT, text))
  await withRows(await openPorts(context), async (rows) => {
    const changes: RowChanges = new Map(
      saved.rows.map(([key, value]) => [key, rows.unseal(key, base64.decode(value))]),
    )
    if ([...changes.values()].includes(undefined))
      throw errors.MALFORMED_DATA('This state is damaged, or is that of another wallet, vault or chain.')
    for await (const [key, entry] of rows.table(JOURNAL)) if (entry) changes.delete(key)
    await clearState(rows)
    await rows.write(changes, { durable: true })
  })
}
