import type { Hex } from '@sotto/protocol/internal'
import { createNoteSeed, randomBytes, toHex } from '@sotto/protocol/internal'

// A split says in each new note's seed which payments the note is for. So a wallet that has lost its journal, or another
// device, pays each from the same note as the first did, and only one of the two attempts can land.

export const EARMARK_BYTES = 8

/** A note for the payment `tag`, and for those that follow it in the queue: `covers` payments in all. */
export type Earmark = { tag: number; covers: number }

/** The last 48 bits of a key's tag. A payment's change starts with the first ones, and so is not taken for its funds. */
export const earmarkTagOf = (keyTag: Hex): number => Number(BigInt(keyTag) & 0xffffffffffffn)

export function createEarmarkedSeed({ tag, covers }: Earmark): Uint8Array {
  const seed = createNoteSeed()
  new DataView(seed.buffer, seed.byteOffset).setBigUint64(0, (BigInt(tag) << 16n) | BigInt(covers))
  return seed
}

export const earmarkBytesOf = (seed: Uint8Array): Hex => toHex(seed.subarray(0, EARMARK_BYTES))

export const readEarmark = (bytes: Hex = '0x00'): Earmark => ({
  tag: Number(BigInt(bytes) >> 16n),
  covers: Number(BigInt(bytes) & 0xffffn),
})

/** For a note that any payment may take. */
export const unclaimedEarmark = (): Earmark => ({ tag: earmarkTagOf(toHex(randomBytes(8))), covers: 0 })
