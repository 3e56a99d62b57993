import { ed25519 } from '@noble/curves/ed25519.js'
import { bytesToNumberLE, equalBytes } from '@noble/curves/utils.js'
import {
  ADDRESS_BYTES,
  type AddressParts,
  addressFromBytes,
  addressToBytes,
  encodeAddress,
  type SottoAddress,
} from './address.js'
import { arithmetic, multiplyOn, type Point } from './arithmetic.js'
import { type Attachment, encodeAttachment } from './attachment.js'
import { concatBytes, toBigInt, toWord } from './bytes.js'
import { derive } from './derive.js'
import { diversifiedBase } from './diversifier.js'

const { Fn, Fp } = ed25519.Point
const CHALLENGE_BYTES = 16

type EdwardsPoint = typeof ed25519.Point.BASE

const times = (point: Point, scalar: bigint): EdwardsPoint =>
  multiplyOn('ed25519', ed25519.Point.fromAffine(point), scalar)

const challengeOf = (address: Uint8Array, nonce: EdwardsPoint, message: Uint8Array): Uint8Array =>
  derive('sender', address, nonce.toBytes(), message).slice(0, CHALLENGE_BYTES)

/** The scalar that X25519 uses for these secret bytes. */
const clamp = (secret: Uint8Array): bigint =>
  Fn.create((bytesToNumberLE(secret) & (2n ** 255n - 8n)) | (2n ** 254n))

/** A nullifier is spent once, so a payee who makes the same note again cannot reuse the signature. */
export const senderMessage = (firstNullifier: bigint, commitment: bigint, fields: Attachment): Uint8Array =>
  concatBytes(toWord(firstNullifier), toWord(commitment), encodeAttachment(fields))

/** The sender's address and a Schnorr signature on `message` under that address's encryption key. */
export function proveSender(ivk: Uint8Array, sender: AddressParts, message: Uint8Array): Uint8Array {
  const base = diversifiedBase(sender.diversifier).point
  // An X25519 key names two Edwards points. The signature is under the one whose x is even.
  const secret = times(base, clamp(ivk)).x & 1n ? Fn.neg(clamp(ivk)) : clamp(ivk)
  const address = addressToBytes(sender)
  const nonce = Fn.create(toBigInt(derive('sender-nonce', ivk, address, message)))
  const challenge = challengeOf(address, times(base, nonce), message)
  return concatBytes(address, challenge, toWord(Fn.add(nonce, Fn.mul(toBigInt(challenge), secret))))
}

/** The sender's address, only if the proof holds. */
export function verifySender(proof: Uint8Array, message: Uint8Array): SottoAddress | undefined {
  if (proof.length !== ADDRESS_BYTES + CHALLENGE_BYTES + 32) return undefined
  const address = proof.subarray(0, ADDRESS_BYTES)
  const challenge = proof.subarray(ADDRESS_BYTES, ADDRESS_BYTES + CHALLENGE_BYTES)
  try {
    const sender = addressFromBytes(address)
    const u = bytesToNumberLE(sender.encryptionKey)
    const key = ed25519.Point.fromBytes(Fp.toBytes(Fp.div(u - 1n, u + 1n))).toAffine()
    if (!arithmetic().havePrimeOrder('ed25519', [key])[0]) return undefined
    const base = diversifiedBase(sender.diversifier).point
    const nonce = times(base, toBigInt(proof.subarray(-32))).subtract(times(key, toBigInt(challenge)))
    return equalBytes(challenge, challengeOf(address, nonce, message)) ? encodeAddress(sender) : undefined
  } catch {
    return undefined
  }
}
