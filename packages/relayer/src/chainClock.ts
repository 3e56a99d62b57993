import type { PublicClient } from 'viem'
import { remember } from './remember.js'

/**
 * The time in seconds by the chain, which is what deadlines and price feeds go by: that of its newest block, plus how
 * long that block has been the newest. This machine's clock plays no part, so a wrong one refuses nothing.
 */
export function openChainClock(node: PublicClient, freshForMs: number): () => Promise<number> {
  let newest: { hash: unknown; timestamp: number; seenAt: number } | undefined
  const look = remember(freshForMs, async () => {
    const { hash, timestamp } = await node.getBlock()
    if (newest?.hash !== hash) newest = { hash, timestamp: Number(timestamp), seenAt: performance.now() }
    return newest!
  })
  return async () => {
    const { timestamp, seenAt } = await look(undefined)
    return timestamp + (performance.now() - seenAt) / 1000
  }
}
