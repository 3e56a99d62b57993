import { anchorOf, emptyTree, growTree, type TaskOptions, type TreeState } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import { explainError } from '../base/explain/explainError.js'
import type { Ports } from '../ports/openPorts.js'
import type { Source } from '../ports/source.js'
import type { Cursor } from './state.js'
import { checkPage } from './sync/checkPage.js'
import { vaultStart } from './sync/checkpoints.js'
import type { Wallet } from './withWallet.js'

async function replay(
  ports: Ports,
  source: Source,
  start: Cursor,
  { toBlock, signal }: TaskOptions & { toBlock: bigint },
): Promise<TreeState> {
  let nodes: Iterator<bigint>
  const tree = growTree(start.tree, () => nodes.next().value)
  let { block } = start
  for await (const page of source.records({
    vault: ports.pool.deployment.vault,
    fromBlock: block + 1n,
    toBlock,
    signal,
  })) {
    for (const record of checkPage({ ...start, block, size: tree.state().size }, page).records) {
      nodes = record.nodes.values()
      for (const leaf of record.leaves) tree.append(leaf)
    }
    block = page.toBlock
  }
  const found = tree.state()
  const anchor = await ports.pool.anchor(found.size)
  if (block < toBlock || anchor !== anchorOf(found.frontier)) throw errors.SOURCE_INCOMPLETE()
  return found
}

/**
 * The tree at the final block, or an empty one if the wallet had no note by then. Most nodes keep the state of only
 * 128 blocks, and a rollup's final block is far older than that, so the records are read again if need be.
 */
export async function readFinalTree(
  ports: Ports,
  wallet: Wallet,
  { signal }: TaskOptions,
): Promise<TreeState> {
  const { block } = await ports.pool.finalBlock(wallet.head)
  if (!wallet.held.some(({ blockNumber }) => blockNumber <= block)) return emptyTree()
  const start =
    wallet.checkpoints.findLast((checkpoint) => checkpoint.block <= block) ?? vaultStart(wallet.deployment)
  const attempts = [
    () => ports.pool.treeAt(block),
    ...ports.sources.map((source) => () => replay(ports, source, start, { toBlock: block, signal })),
  ]
  let failure: unknown
  for (const attempt of attempts) {
    try {
      return await attempt()
    } catch (error) {
      signal?.throwIfAborted()
      failure = error
    }
  }
  throw explainError(failure)
}
