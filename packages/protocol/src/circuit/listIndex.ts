import type { ListLeaf } from '../witness.js'

type Entry = { index: number; leaf: ListLeaf }

export type ListIndex = {
  add(entry: Entry): void
  remove(entry: Entry): void
  find(ownerKey: bigint): Entry | undefined
}

/** Finds the leaf that covers a key. An allowlist's leaves are points, and a denylist's are disjoint intervals. */
export function createListIndex(): ListIndex {
  const points = new Map<bigint, Entry[]>()
  const intervals: Entry[] = []

  function countStartingBy(key: bigint): number {
    let [start, end] = [0, intervals.length]
    while (start < end) {
      const middle = (start + end) >>> 1
      if (intervals[middle]!.leaf.low <= key) start = middle + 1
      else end = middle
    }
    return start
  }

  return {
    add(entry) {
      const { low, high } = entry.leaf
      if (low === high) points.set(low, points.get(low)?.concat(entry) ?? [entry])
      else intervals.splice(countStartingBy(low), 0, entry)
    },
    remove({ index, leaf: { low, high } }) {
      if (low === high) {
        const others = points.get(low)!.filter((entry) => entry.index !== index)
        if (others.length > 0) points.set(low, others)
        else points.delete(low)
        return
      }
      let at = countStartingBy(low) - 1
      while (intervals[at]!.index !== index) at--
      intervals.splice(at, 1)
    },
    find(ownerKey) {
      const point = points.get(ownerKey)?.at(-1)
      if (point) return point
      // The nearest interval decides, unless the issuer has let intervals overlap.
      for (let at = countStartingBy(ownerKey) - 1; at >= 0; at--)
        if (ownerKey <= intervals[at]!.leaf.high) return intervals[at]
      return undefined
    },
  }
}
