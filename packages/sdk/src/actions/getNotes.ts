import type { TaskOptions, TreeState } from '@sotto/protocol'
import { type SottoContext, viewingKeysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { OwnedNote } from '../wallet/notes/noteRows.js'
import { readNotes } from '../wallet/notes/noteRows.js'
import { withWallet } from '../wallet/withWallet.js'

/** The wallet's unspent notes, and the tree that their paths lead to. */
export async function getNotes(
  context: SottoContext,
  options: TaskOptions = {},
): Promise<{ notes: OwnedNote[]; tree: TreeState }> {
  viewingKeysOf(context)
  return withWallet(await openPorts(context), options, async ({ rows, held, cursor }) => ({
    notes: (await readNotes(rows, held)).map(({ index: _, earmark: __, ...note }) => note),
    tree: cursor.tree,
  }))
}
