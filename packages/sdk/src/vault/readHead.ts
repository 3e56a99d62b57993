import { type Hex, isSottoError, type TreeState } from '@sotto/protocol'
import { getBlock, getChainId } from 'viem/actions'
import type { SottoContext } from '../client/context.js'
import { askAtBlock, askNodes, readVault } from './askNodes.js'
import { assertChain, checkDeployment } from './checkDeployment.js'

/** Where a node knows no finalized block, one this deep counts as final. */
const FINAL_DEPTH = 128n

export type BlockMark = { block: bigint; hash: Hex; timestamp: bigint }

/** The vault's own account of what it has published, up to one block. */
export type VaultHead = BlockMark & { size: number; digest: Hex }

type Nodes = Pick<SottoContext, 'nodes' | 'vault'>

export async function readBlock(context: Nodes, at: bigint | 'latest' | 'finalized'): Promise<BlockMark> {
  const { number, hash, timestamp } = await (typeof at === 'bigint'
    ? askAtBlock(context, (node) => getBlock(node, { blockNumber: at }))
    : askNodes(context, (node) => getBlock(node, { blockTag: at })))
  return { block: number!, hash: hash!, timestamp }
}

export async function readHeadAt(context: Nodes, at: bigint | 'latest'): Promise<VaultHead> {
  const mark = await readBlock(context, at)
  const [size, digest] = await readVault(context, { functionName: 'state', blockNumber: mark.block })
  return { ...mark, size, digest }
}

/**
 * The head of the node that is furthest ahead. A browser's wallet can change its network, a node may have been down
 * when the deployment was checked, and another chain may have a vault at the same address. So each names its chain.
 */
export async function readHead(context: SottoContext): Promise<VaultHead> {
  const { chainId } = await checkDeployment(context)
  const answers = await Promise.allSettled(
    context.nodes.map(async (node) => {
      const alone = { ...context, nodes: [node] }
      assertChain(await askNodes(alone, getChainId), chainId)
      return readHeadAt(alone, 'latest')
    }),
  )
  for (const answer of answers)
    if (answer.status === 'rejected' && isSottoError(answer.reason, 'WRONG_CHAIN')) throw answer.reason
  const heads = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []))
  if (heads.length === 0) throw (answers[0] as PromiseRejectedResult).reason
  return heads.reduce((best, head) => (head.block > best.block ? head : best))
}

export async function readTreeAt(context: Nodes, blockNumber: bigint): Promise<TreeState> {
  const [size] = await readVault(context, { functionName: 'state', blockNumber })
  return { size, frontier: [...(await readVault(context, { functionName: 'frontier', blockNumber }))] }
}

/** The newest block up to `head` that no reorganisation is expected to remove. */
export async function readFinalBlock(context: SottoContext, head: BlockMark): Promise<BlockMark> {
  const { isLocal, confirmations } = await checkDeployment(context)
  const below = (depth: bigint): Promise<BlockMark> =>
    readBlock(context, head.block > depth ? head.block - depth : 0n)
  if (isLocal) return confirmations === 1 ? head : below(BigInt(confirmations - 1))
  const final = await readBlock(context, 'finalized').catch(() => below(FINAL_DEPTH))
  return final.block < head.block ? final : head
}
