import { poseidon, poseidonEach } from '../poseidon.js'
import type { ListLeaf } from '../witness.js'
import { LIST_DEPTH } from './listLeaf.js'

const HASHES_PER_STEP = 256

export const hashListLeaf = (leaf: ListLeaf | undefined): bigint =>
  leaf ? poseidon(leaf.low, leaf.high, leaf.limit, leaf.expiry) : 0n

let emptyNodes: bigint[] | undefined

/** The root of a subtree of that height with no leaves. */
function emptyListNode(level: number): bigint {
  emptyNodes ??= [0n]
  while (emptyNodes.length <= level) {
    const below = emptyNodes.at(-1)!
    emptyNodes.push(poseidon(below, below, below, below))
  }
  return emptyNodes[level]!
}

export const emptyListRoot = (): bigint => emptyListNode(LIST_DEPTH)

export type ListNodes = {
  /** By level, leaves first. Up to date once `rehash` has run out. */
  levels: Map<number, bigint>[]
  children(level: number, parent: number): bigint[]
  invalidate(index: number): void
  /** The number of leaves that wait for `rehash`. */
  pending(): number
  /** Hashes a batch of nodes at each step, and yields how many. It may be abandoned at any step. */
  rehash(): Generator<number>
}

/** The hashes of a list tree, recomputed only above the leaves that changed. */
export function createListNodes(leafAt: (index: number) => ListLeaf | undefined): ListNodes {
  const levels = Array.from({ length: LIST_DEPTH + 1 }, () => new Map<number, bigint>())
  const stale = levels.map(() => new Set<number>())
  const children = (level: number, parent: number): bigint[] =>
    [0, 1, 2, 3].map((k) => levels[level]!.get(4 * parent + k) ?? emptyListNode(level))

  function hashBatch(level: number, batch: readonly number[]): void {
    const words: bigint[] = []
    const hashed: number[] = []
    for (const index of batch) {
      const leaf = level === 0 ? leafAt(index) : undefined
      if (leaf) words.push(leaf.low, leaf.high, leaf.limit, leaf.expiry)
      else if (level > 0) words.push(...children(level - 1, index))
      if (leaf || level > 0) hashed.push(index)
      else levels[0]!.set(index, hashListLeaf(undefined))
    }
    for (const [i, node] of poseidonEach(words, 4).entries()) levels[level]!.set(hashed[i]!, node)
    for (const index of batch) {
      stale[level]!.delete(index)
      stale[level + 1]?.add(index >>> 2)
    }
  }

  return {
    levels,
    children,
    invalidate: (index) => void stale[0]!.add(index),
    pending: () => stale[0]!.size,
    *rehash() {
      while (stale.some((indices) => indices.size > 0))
        for (const [level, indices] of stale.entries()) {
          const waiting = [...indices]
          for (let start = 0; start < waiting.length; start += HASHES_PER_STEP) {
            // Another caller may have hashed some since the last step.
            const batch = waiting.slice(start, start + HASHES_PER_STEP).filter((index) => indices.has(index))
            hashBatch(level, batch)
            yield batch.length
          }
        }
    },
  }
}
