import { poseidon } from '../poseidon.js'
import type { TaskOptions } from '../progress.js'
import { digitAt } from '../tree.js'
import type { ListLeaf, ListPath } from '../witness.js'
import { errors } from './errors.js'
import { createListIndex, type ListIndex } from './listIndex.js'
import { assertListChange, isEmptyListLeaf, LIST_CAPACITY, LIST_DEPTH, type ListChange } from './listLeaf.js'
import { createListNodes, emptyListRoot, hashListLeaf } from './listNodes.js'
import { decodeListSnapshot, encodeListSnapshot } from './listSnapshot.js'

/** How long hashing may keep other work waiting, and the fewest hashes that are worth a pause. */
const TURN = { milliseconds: 25, hashes: 256 }

export type ListEntry = { index: number; leaf: ListLeaf }

/** A policy's list. Changes cost nothing until a root or a path is asked for, then ten hashes each at most. */
export type ListTree = {
  /** Applies all of the changes, in order, or none of them. */
  apply(changes: readonly ListChange[]): void
  get(index: number): ListLeaf | undefined
  /** A leaf that covers `ownerKey`, whatever its expiry. */
  find(ownerKey: bigint): ListEntry | undefined
  entries(): ListEntry[]
  count(): number
  /** The lowest empty index, or `undefined` when the list is full. */
  freeIndex(): number | undefined
  root(): bigint
  /** `root`, for after many changes: it reports progress and lets other work run. */
  rehash(options?: TaskOptions): Promise<bigint>
  path(index: number): ListPath
  /** The leaves with their hashes, for `createListTree` to take up without hashing. */
  snapshot(): Uint8Array
}

export function createListTree(snapshot?: Uint8Array): ListTree {
  const leaves = new Map<number, ListLeaf>()
  let lookup: ListIndex | undefined
  const nodes = createListNodes((index) => leaves.get(index))
  let lowestFree = 0

  function put({ index, leaf }: ListChange): void {
    const old = leaves.get(index)
    if (old) lookup?.remove({ index, leaf: old })
    // The map keeps the order of the writes, which decides between leaves that cover one key.
    leaves.delete(index)
    if (leaf && !isEmptyListLeaf(leaf)) {
      const copy = Object.freeze({ low: leaf.low, high: leaf.high, limit: leaf.limit, expiry: leaf.expiry })
      leaves.set(index, copy)
      lookup?.add({ index, leaf: copy })
    } else lowestFree = Math.min(lowestFree, index)
  }

  /** The index is made at the first search, so a tree that is only hashed has none. */
  function find(ownerKey: bigint): ListEntry | undefined {
    if (!lookup) {
      lookup = createListIndex()
      for (const [index, leaf] of leaves) lookup.add({ index, leaf })
    }
    return lookup.find(ownerKey)
  }

  function root(): bigint {
    for (const _ of nodes.rehash());
    return nodes.levels[LIST_DEPTH]!.get(0) ?? emptyListRoot()
  }

  const entries = (): ListEntry[] =>
    [...leaves].map(([index, leaf]) => ({ index, leaf })).sort((a, b) => a.index - b.index)

  if (snapshot) {
    const saved = decodeListSnapshot(snapshot)
    for (const change of saved.leaves) put(change)
    Object.assign(nodes.levels, saved.levels)
  }

  return {
    apply(changes) {
      for (const change of changes) assertListChange(change)
      for (const change of changes) {
        put(change)
        nodes.invalidate(change.index)
      }
    },
    get: (index) => leaves.get(index),
    find,
    entries,
    count: () => leaves.size,
    freeIndex() {
      while (leaves.has(lowestFree)) lowestFree++
      return lowestFree < LIST_CAPACITY ? lowestFree : undefined
    },
    root,
    async rehash({ onProgress, signal } = {}) {
      const total = Math.ceil((nodes.pending() * 4) / 3)
      let done = 0
      let turn = { done, endsAt: 0 }
      for (const count of nodes.rehash()) {
        done += count
        if (done - turn.done < TURN.hashes || performance.now() < turn.endsAt) continue
        onProgress?.({
          step: 'list',
          message: "Hashing the policy's list",
          done: Math.min(done, total),
          total,
        })
        await new Promise((resolve) => setTimeout(resolve))
        signal?.throwIfAborted()
        turn = { done, endsAt: performance.now() + TURN.milliseconds }
      }
      return root()
    },
    path(index) {
      const leaf = leaves.get(index)
      if (!leaf) throw errors.INVALID_LIST_LEAF(`Leaf ${index} is empty, so it has no path.`, { index })
      root()
      const siblings = Array.from({ length: LIST_DEPTH }, (_, level) =>
        nodes.children(level, index >>> (2 * level + 2)).toSpliced(digitAt(index, level), 1),
      )
      return { index, leaf, siblings }
    },
    snapshot() {
      root()
      return encodeListSnapshot({ leaves: entries(), levels: nodes.levels })
    },
  }
}

/** The root that `path` leads to. */
export const listRootOf = ({ index, leaf, siblings }: ListPath): bigint =>
  siblings.reduce(
    (node, others, level) => poseidon(...others.toSpliced(digitAt(index, level), 0, node)),
    hashListLeaf(leaf),
  )
