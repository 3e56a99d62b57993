import { type ListChange, type ListEntry, type ListLeaf, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
import { errors } from '../errors.js'
import type { ListState } from './listState.js'

export type Terms = { limit: bigint; expiry: bigint; tier?: string | undefined }

/** A change as it is published: the leaf, and the tier that it is in from then on. */
export type Write = ListChange & { tier?: string | undefined }

export const NO_TERMS: Terms = { limit: NO_LIMIT, expiry: NO_EXPIRY }

const isSameTerms = (a: Terms, b: Terms): boolean =>
  a.limit === b.limit && a.expiry === b.expiry && a.tier === b.tier

export const termsOf = (list: ListState, { index, leaf }: ListEntry): Terms => ({
  limit: leaf.limit,
  expiry: leaf.expiry,
  tier: list.remarks.get(index)?.tier,
})

export function applyWrite(list: ListState, write: Write): Write {
  list.write(write)
  if (write.tier !== undefined) list.setTier(write.tier, list.tiers.get(write.tier)!, [write.index])
  return write
}

/**
 * Gives one key its terms, or with `null` takes it off the list, in three leaves at most. On a denylist it cuts
 * the key out of the interval around it, and joins intervals again once nothing sets the key apart.
 */
export function setEntry(list: ListState, key: bigint, terms: Terms | null): Write[] {
  const covering = list.leaves.find(key)
  if (covering ? terms && isSameTerms(termsOf(list, covering), terms) : !terms) return []

  const replaced = covering ? [covering.index] : []
  const pieces: (ListLeaf & Terms)[] = []
  if (covering) {
    const { low, high } = covering.leaf
    if (low < key) pieces.push({ ...termsOf(list, covering), low, high: key - 1n })
    if (key < high) pieces.push({ ...termsOf(list, covering), low: key + 1n, high })
  }
  if (terms) {
    const own = { ...terms, low: key, high: key }
    const joins = pieces.length === 0 && list.isDenylist() && isSameTerms(terms, NO_TERMS)
    for (const neighbour of joins ? [list.leaves.find(key - 1n), list.leaves.find(key + 1n)] : []) {
      if (!neighbour || !isSameTerms(termsOf(list, neighbour), NO_TERMS)) continue
      replaced.push(neighbour.index)
      if (neighbour.leaf.low < key) own.low = neighbour.leaf.low
      else own.high = neighbour.leaf.high
    }
    pieces.unshift(own)
  }

  const writes = pieces.map(({ tier, ...leaf }) => {
    const index = replaced.shift() ?? list.leaves.freeIndex()
    if (index === undefined) throw errors.LIST_FULL()
    return applyWrite(list, { index, leaf, tier })
  })
  return [...writes, ...replaced.map((index) => applyWrite(list, { index, leaf: null }))]
}
