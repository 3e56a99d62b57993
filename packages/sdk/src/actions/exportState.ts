import { base64 } from '@scure/base'
import * as z from 'zod/mini'
import { errors } from '../base/errors.js'
import { openSaved, parseSaved, type SavedFormat, writeSaved } from '../base/savedFormat.js'
import { keysOf, type SottoContext } from '../client/context.js'
import { JOURNAL } from '../wallet/journal.js'
import type { RowChanges } from '../wallet/rows.js'
import { clearState } from '../wallet/state.js'
import { withRows } from '../wallet/withRows.js'

const FORMAT: SavedFormat = { format: 'sotto-wallet-state', version: 1, maxLength: 256_000_000 }

const schema = z.object({ rows: z.array(z.tuple([z.string(), z.base64()])) })

/** The wallet's synced state and journal, still encrypted under its viewing key. It holds no key. */
export async function exportState(context: SottoContext): Promise<string> {
  keysOf(context)
  const sealed = await withRows(context, (rows) => rows.sealed())
  return writeSaved(FORMAT, { rows: sealed.map(([key, value]) => [key, base64.encode(value)]) })
}

/** Replaces the synced state with an export of the same wallet and vault. Journal entries already here are kept. */
export async function importState(context: SottoContext, text: string): Promise<void> {
  keysOf(context)
  const saved = parseSaved(FORMAT, schema, openSaved(FORMAT, text))
  await withRows(context, async (rows) => {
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
