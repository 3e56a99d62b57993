import { byteReader, byteWriter } from '../bytes.js'
import { FIELD_ORDER } from '../field.js'
import type { ListLeaf } from '../witness.js'
import { errors } from './errors.js'

export const LIST_DEPTH = 9
export const LIST_CAPACITY: number = 4 ** LIST_DEPTH
export const LIST_LEAF_BYTES = 92
export const NO_LIMIT: bigint = 2n ** 128n - 1n
export const NO_EXPIRY: bigint = 2n ** 64n - 1n

/** Sets one leaf of a list, or with `null` empties it. */
export type ListChange = { index: number; leaf: ListLeaf | null }

const EMPTY: ListLeaf = { low: 0n, high: 0n, limit: 0n, expiry: 0n }

export const isEmptyListLeaf = ({ low, high, limit, expiry }: ListLeaf): boolean =>
  low === 0n && high === 0n && limit === 0n && expiry === 0n

function faultOf({ index, leaf }: ListChange): string | undefined {
  const { low, high, limit, expiry } = leaf ?? EMPTY
  if (!Number.isInteger(index) || index < 0 || index >= LIST_CAPACITY) return 'is beyond the list'
  if (low < 0n || low > high || high >= FIELD_ORDER) return 'is not an interval of the field'
  if (limit < 0n || limit > NO_LIMIT) return 'has a limit that does not fit 128 bits'
  if (expiry < 0n || expiry > NO_EXPIRY) return 'has an expiry that does not fit 64 bits'
  return undefined
}

export function assertListChange(change: ListChange): void {
  const fault = faultOf(change)
  if (fault) throw errors.INVALID_LIST_LEAF(`Leaf ${change.index} ${fault}.`, { index: change.index })
}

/** The bytes that a list update publishes. */
export function encodeListChanges(changes: readonly ListChange[]): Uint8Array {
  const { bytes, write } = byteWriter(changes.length * LIST_LEAF_BYTES)
  for (const change of changes) {
    assertListChange(change)
    const { low, high, limit, expiry } = change.leaf ?? EMPTY
    write(change.index, 4)
    write(low, 32)
    write(high, 32)
    write(limit, 16)
    write(expiry, 8)
  }
  return bytes
}

/**
 * Reads a list update. A leaf that breaks the format counts as empty, and one beyond the list is left out:
 * updates stay on the chain for good, so a faulty one must not stop readers from reaching its repair.
 */
export function decodeListChanges(bytes: Uint8Array): ListChange[] {
  const reader = byteReader(bytes, () =>
    errors.MALFORMED_LIST(`A list update of ${bytes.length} bytes is not a whole number of leaves.`),
  )
  const changes: ListChange[] = []
  while (reader.remaining() > 0) {
    const index = reader.number(4)
    const [low, high, limit, expiry] = [
      reader.bigint(32),
      reader.bigint(32),
      reader.bigint(16),
      reader.bigint(8),
    ]
    // Most leaves are one key with no terms. Sharing those values halves a list's memory.
    const leaf = {
      low,
      high: high === low ? low : high,
      limit: limit === NO_LIMIT ? NO_LIMIT : limit,
      expiry: expiry === NO_EXPIRY ? NO_EXPIRY : expiry,
    }
    if (index >= LIST_CAPACITY) continue
    changes.push({ index, leaf: isEmptyListLeaf(leaf) || faultOf({ index, leaf }) ? null : leaf })
  }
  return changes
}
