import type { Hex, TreeState } from '@sotto/protocol'
import { getBlock } from 'viem/actions'
import type { SottoContext } from '../client/context.js'
import { askNodes, readVault } from './askNodes.js'
import { checkDeployment } from './checkDeployment.js'

/** Where a node knows no finalized block, one this deep counts as final. */
const FINAL_DEPTH = 128n

export type BlockMark = { block: bigint; hash: Hex; timestamp: bigint }

/** The vault's own account of what it has published, up to one block. */
export type VaultHead = BlockMark & { size: number; digest: Hex }

type Nodes = Pick<SottoContext, 'nodes' | 'vault'>

export async function readBlock(context: Nodes, at: bigint | 'latest' | 'finalized'): Promise<BlockMark> {
  const { number, hash, timestamp } = await askNodes(context, (node) =>
    typeof at === 'bigint' ? getBlock(node, { blockNumber: at }) : getBlock(node, { blockTag: at }),
  )
  return { block: number!, hash: hash!, timestamp }
}

export async function readHeadAt(context: Nodes, at: bigint | 'latest'): Promise<VaultHead> {
  const mark = await readBlock(context, at)
  const [size, digest] = await readVault(context, { functionName: 'state', blockNumber: mark.block })
  return { ...mark, size, digest }
}

/** The head of the node that is furthest ahead. */
export async function readHead(context: Nodes): Promise<VaultHead> {
  const answers = await Promise.allSettled(
    context.nodes.map((node) => readHeadAt({ ...context, nodes: [node] }, 'latest')),
  )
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
