import { createNoteSeed, derive, type Hex, toHex } from '@sotto/protocol/internal'

// A change note's seed is known to its wallet alone, so it carries two facts at no cost in gas or privacy.
// The first bytes are a keyed hash of the idempotency key, so a payment that landed is recognised even by a wallet
// restored from its words. The last bit says whether the asset's last payout was a relayer's fee.
// Six bytes between them are for ownMark.ts.

const TAG_BYTES = 8

export const keyTagOf = (ovk: Uint8Array, idempotencyKey: string): Hex =>
  toHex(derive('idempotency', ovk, new TextEncoder().encode(idempotencyKey)).subarray(0, TAG_BYTES))

export function createChangeSeed({
  keyTag,
  hasFeePayout,
}: {
  keyTag?: Uint8Array
  hasFeePayout: boolean
}): Uint8Array {
  const seed = createNoteSeed()
  if (keyTag) seed.set(keyTag)
  seed[seed.length - 1] = (seed.at(-1)! & 0xfe) | Number(hasFeePayout)
  return seed
}

export const readChangeSeed = (seed: Uint8Array): { keyTag: Hex; hasFeePayout: boolean } => ({
  keyTag: toHex(seed.subarray(0, TAG_BYTES)),
  hasFeePayout: (seed.at(-1)! & 1) === 1,
})
