import { type Arithmetic, arithmetic } from './arithmetic.js'
import { toBytes } from './bytes.js'
import { derive } from './derive.js'

export const DIVERSIFIER_BYTES = 11

export const diversifierAt = (ivk: Uint8Array, index: number): Uint8Array =>
  derive('diversifier', ivk, toBytes(index, 4)).slice(0, DIVERSIFIER_BYTES)

/** `G_d`, the base point of the addresses with this diversifier. */
export const diversifiedBase = (diversifier: Uint8Array): ReturnType<Arithmetic['hashToCurve']> =>
  arithmetic().hashToCurve(diversifier, 'sotto/1/diversified-base')

/** X25519. It throws for a point of small order. */
export const sharedSecret = (secret: Uint8Array, point: Uint8Array): Uint8Array =>
  arithmetic().x25519(secret, [point])[0]!

/** `secret·G_d`, as an X25519 public key. */
export const diversifiedKey = (secret: Uint8Array, diversifier: Uint8Array): Uint8Array =>
  sharedSecret(secret, diversifiedBase(diversifier).key)
