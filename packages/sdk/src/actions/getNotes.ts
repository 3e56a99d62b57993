import type { TaskOptions, TreeState } from '@sotto/protocol'
import { type SottoContext, viewingKeysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { OwnedNote } from '../wallet/state.js'
import { withWallet } from '../wallet/withWallet.js'

/** The wallet's unspent notes, and the tree that their paths lead to. */
export async function getNotes(
  context: SottoContext,
  options: TaskOptions = {},
): Promise<{ notes: OwnedNote[]; tree: TreeState }> {
  viewingKeysOf(context)
  return withWallet(await openPorts(context), options, ({ notes, cursor }) => ({
    notes: notes.filter(({ spent }) => !spent),
    tree: cursor.tree,
  }))
}
