import type { SottoError, TreeState } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { getBlock, getChainId } from 'viem/actions'
import { tryCatch } from '../base/explain/explainError.js'
import { hasNodeFault } from '../base/explain/nodeFaults.js'
import type { SottoContext } from '../ports/context.js'
import type { Deployment } from '../ports/deployment.js'
import type { BlockMark, PoolHead } from '../ports/pool.js'
import { askAtBlock, askNodes, readVault } from './askNodes.js'
import { assertChain } from './checkDeployment.js'

/** Where a node knows no finalized block, one this deep counts as final. */
const FINAL_DEPTH = 128n

type Nodes = Pick<SottoContext, 'nodes' | 'vault'>

export async function readBlock(context: Nodes, at: bigint | 'latest' | 'finalized'): Promise<BlockMark> {
  const { number, hash, timestamp } = await (typeof at === 'bigint'
    ? askAtBlock(context, (node) => getBlock(node, { blockNumber: at }))
    : askNodes(context, (node) => getBlock(node, { blockTag: at })))
  return { block: number!, hash: hash!, timestamp }
}

export async function readHeadAt(context: Nodes, at: bigint | 'latest'): Promise<PoolHead> {
  const mark = await readBlock(context, at)
  const [size, digest] = await readVault(context, { functionName: 'state', blockNumber: mark.block })
  return { ...mark, size, digest }
}

/**
 * The head of the node that is furthest ahead. A browser's wallet can change its network, a node may have been down
 * when the deployment was checked, and another chain may have a vault at the same address. So each names its chain.
 */
export async function readHead(context: Nodes, { chainId }: Deployment): Promise<PoolHead> {
  const answers = await Promise.allSettled(
    context.nodes.map(async (node) => {
      const alone = { ...context, nodes: [node] }
      assertChain(await askNodes(alone, getChainId), chainId)
      return readHeadAt(alone, 'latest')
    }),
  )
  for (const answer of answers)
    if (answer.status === 'rejected' && isError(answer.reason, 'WRONG_CHAIN')) throw answer.reason
  const heads = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []))
  if (heads.length === 0) throw (answers[0] as PromiseRejectedResult).reason
  return heads.reduce((best, head) => (head.block > best.block ? head : best))
}

export async function readTreeAt(context: Nodes, blockNumber: bigint): Promise<TreeState> {
  const [size] = await readVault(context, { functionName: 'state', blockNumber })
  return { size, frontier: [...(await readVault(context, { functionName: 'frontier', blockNumber }))] }
}

/** Nothing, if no node has the tag. Any other failure is thrown: on a rollup, the depth is far short of final. */
async function readFinalized(context: Nodes): Promise<BlockMark | undefined> {
  let failure: SottoError | undefined
  for (const node of context.nodes) {
    const read = await tryCatch(readBlock({ ...context, nodes: [node] }, 'finalized'))
    if (read.ok) return read.value
    if (!hasNodeFault(read.error, 'unknownTag')) failure ??= read.error
  }
  if (failure) throw failure
  return undefined
}

export async function readFinalBlock(
  context: Nodes,
  { isLocal, confirmations }: Deployment,
  head: BlockMark,
): Promise<BlockMark> {
  const below = (depth: bigint): Promise<BlockMark> =>
    readBlock(context, head.block > depth ? head.block - depth : 0n)
  if (isLocal) return confirmations === 1 ? head : below(BigInt(confirmations - 1))
  const final = (await readFinalized(context)) ?? (await below(FINAL_DEPTH))
  return final.block < head.block ? final : head
}
