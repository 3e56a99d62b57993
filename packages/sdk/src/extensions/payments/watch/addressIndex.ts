import {
  decodeAddress,
  diversifierAt,
  type Keys,
  type SottoAddress,
  wideIndexOf,
} from '@sotto/protocol/internal'

/** Each wallet's low indexes so far, by the start of their diversifiers. Each is hashed once, and only when needed. */
const searches = new WeakMap<Keys, { next: number; indexes: Map<number, number> }>()

const startOf = (diversifier: Uint8Array): number =>
  diversifier.subarray(0, 6).reduce((sum, byte) => sum * 256 + byte, 0)

/** The index of one of the wallet's addresses, or `null` for one that is below 2^32 and above `searchTo`. */
export function indexOfAddress(keys: Keys, address: SottoAddress, searchTo: number): number | null {
  const { diversifier } = decodeAddress(address)
  const wide = wideIndexOf(keys.ivk, diversifier)
  if (wide !== undefined) return wide
  const search = searches.get(keys) ?? { next: 0, indexes: new Map<number, number>() }
  searches.set(keys, search)
  const wanted = startOf(diversifier)
  for (; !search.indexes.has(wanted) && search.next <= searchTo; search.next++)
    search.indexes.set(startOf(diversifierAt(keys.ivk, search.next)), search.next)
  const index = search.indexes.get(wanted)
  const isIt =
    index !== undefined && diversifierAt(keys.ivk, index).every((byte, i) => byte === diversifier[i])
  return isIt ? index : null
}
