import type { TaskOptions, TreeState } from '@sotto/protocol'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { withWallet } from '../wallet/withWallet.js'

export type Synced = { blockNumber: bigint; timestamp: bigint; tree: TreeState }

/** Brings the wallet to the chain's head. Every action that reads or spends does so first by itself. */
export const sync = async (context: SottoContext, options: TaskOptions = {}): Promise<Synced> =>
  withWallet(await openPorts(context), options, ({ head, cursor }) => ({
    blockNumber: head.block,
    timestamp: head.timestamp,
    tree: cursor.tree,
  }))
