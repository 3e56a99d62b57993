import { equalBytes } from '@noble/curves/utils.js'
import { type Arithmetic, arithmetic } from './arithmetic.js'
import { concatBytes, randomBytes, toBigInt, toBytes } from './bytes.js'
import { derive } from './derive.js'

export const DIVERSIFIER_BYTES = 11

/** From this index up to 2^48, a diversifier is its index encrypted, so the wallet can read the index back. */
const FIRST_WIDE_INDEX = 2 ** 32
const INDEX_BYTES = 6
const TAG_BYTES = DIVERSIFIER_BYTES - INDEX_BYTES

function masked(ivk: Uint8Array, tag: Uint8Array, bytes: Uint8Array): Uint8Array {
  const mask = derive('diversifier-mask', ivk, tag)
  return bytes.map((byte, i) => byte ^ mask[i]!)
}

export function diversifierAt(ivk: Uint8Array, index: number): Uint8Array {
  if (index < FIRST_WIDE_INDEX)
    return derive('diversifier', ivk, toBytes(index, 4)).slice(0, DIVERSIFIER_BYTES)
  const bytes = toBytes(index, INDEX_BYTES)
  const tag = derive('diversifier-tag', ivk, bytes).subarray(0, TAG_BYTES)
  return concatBytes(tag, masked(ivk, tag, bytes))
}

/** The index of one of the wallet's diversifiers, if it is 2^32 or more. A lower one can only be searched for. */
export function wideIndexOf(ivk: Uint8Array, diversifier: Uint8Array): number | undefined {
  const index = Number(
    toBigInt(masked(ivk, diversifier.subarray(0, TAG_BYTES), diversifier.subarray(TAG_BYTES))),
  )
  return equalBytes(diversifierAt(ivk, index), diversifier) ? index : undefined
}

/** An index that `wideIndexOf` can read back, chosen by 16 bytes that are random by default. */
export const freshIndex = (seed: Uint8Array = randomBytes(16)): number =>
  FIRST_WIDE_INDEX + Number(toBigInt(seed) % BigInt(2 ** (8 * INDEX_BYTES) - FIRST_WIDE_INDEX))

/** `G_d`, the base point of the addresses with this diversifier. */
export const diversifiedBase = (diversifier: Uint8Array): ReturnType<Arithmetic['hashToCurve']> =>
  arithmetic().hashToCurve(diversifier, 'sotto/1/diversified-base')

/** X25519. It throws for a point of small order. */
export const sharedSecret = (secret: Uint8Array, point: Uint8Array): Uint8Array =>
  arithmetic().x25519(secret, [point])[0]!

/** `secret·G_d`, as an X25519 public key. */
export const diversifiedKey = (secret: Uint8Array, diversifier: Uint8Array): Uint8Array =>
  sharedSecret(secret, diversifiedBase(diversifier).key)
