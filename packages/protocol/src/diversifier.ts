import type { EdwardsPoint } from '@noble/curves/abstract/edwards.js'
import { ed25519, ed25519_hasher, x25519 } from '@noble/curves/ed25519.js'
import { toBytes } from './bytes.js'
import { derive } from './derive.js'

export const DIVERSIFIER_BYTES = 11

export const diversifierAt = (ivk: Uint8Array, index: number): Uint8Array =>
  derive('diversifier', ivk, toBytes(index, 4)).slice(0, DIVERSIFIER_BYTES)

/** `G_d`, the base point of the addresses with this diversifier. */
export const diversifiedBase = (diversifier: Uint8Array): EdwardsPoint =>
  ed25519_hasher.hashToCurve(diversifier, { DST: 'sotto/1/diversified-base' })

/** `secret·G_d`, as an X25519 public key. */
export const diversifiedKey = (secret: Uint8Array, diversifier: Uint8Array): Uint8Array =>
  x25519.scalarMult(secret, ed25519.utils.toMontgomery(diversifiedBase(diversifier).toBytes()))
