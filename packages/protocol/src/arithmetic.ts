import type { EdwardsPoint } from '@noble/curves/abstract/edwards.js'
import { ed25519, ed25519_hasher, x25519 } from '@noble/curves/ed25519.js'
import { babyjubjub } from '@noble/curves/misc.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { poseidon2 } from 'poseidon-lite/poseidon2'
import { poseidon3 } from 'poseidon-lite/poseidon3'
import { poseidon4 } from 'poseidon-lite/poseidon4'
import { poseidon5 } from 'poseidon-lite/poseidon5'
import { poseidon15 } from 'poseidon-lite/poseidon15'
import { concatBytes, toBigInt } from './bytes.js'

export type Point = { x: bigint; y: bigint }

/** An EdDSA-Poseidon signature, as circomlib verifies it: `s·Base8 = r + 8·P(r, A, message)·A`. */
export type Signature = { r: Point; s: bigint }

export type EdwardsCurve = 'babyJub' | 'ed25519'

/** The protocol's costly arithmetic. Every implementation gives the results and the errors of `pureArithmetic`. */
export type Arithmetic = {
  name: string
  /** Hashes each run of `arity` words, and gives the first `outputs` words of each final state. */
  poseidon(words: readonly bigint[], arity: number, outputs: number): bigint[]
  /** For each message in turn, `digest` becomes as many bytes of SHA-256(digest, message) as it had: at most 32. */
  chainSha256(digest: Uint8Array, messages: readonly Uint8Array[]): Uint8Array
  /** One secret with each point. Throws if a point is of small order. */
  x25519(secret: Uint8Array, points: readonly Uint8Array[]): Uint8Array[]
  /** RFC 9380's hash to Edwards25519, with the same point as an X25519 key. */
  hashToCurve(message: Uint8Array, domain: string): { point: Point; key: Uint8Array }
  /** One scalar, from 1 to below the subgroup's order, times each point. */
  multiply(curve: EdwardsCurve, points: readonly Point[], scalar: bigint): Point[]
  /** Whether each point is on the curve and generates the prime subgroup. */
  havePrimeOrder(curve: EdwardsCurve, points: readonly Point[]): boolean[]
  /** `nonceSeed` is 64 uniform bytes, which no other message may share. */
  sign(spendKey: bigint, nonceSeed: Uint8Array, message: bigint): Signature
}

/** noble's points of a curve. Baby Jubjub's `BASE` is circomlib's `Base8`. */
export const pointsOf = (curve: EdwardsCurve): typeof ed25519.Point =>
  curve === 'babyJub' ? babyjubjub.Point : ed25519.Point

function poseidonOf(arity: number): (inputs: bigint[], outputs: number) => bigint | bigint[] {
  const hash = { 2: poseidon2, 3: poseidon3, 4: poseidon4, 5: poseidon5, 15: poseidon15 }[arity]
  if (!hash) throw new RangeError(`The protocol has no Poseidon of arity ${arity}.`)
  return hash
}

/** noble keeps a table for `BASE` itself, and not for an equal point. */
function lift(curve: EdwardsCurve, point: Point): EdwardsPoint {
  const lifted = pointsOf(curve).fromAffine(point)
  return lifted.equals(pointsOf(curve).BASE) ? pointsOf(curve).BASE : lifted
}

/** In JavaScript alone, so it runs anywhere. It is the reference for the others. */
export const pureArithmetic: Arithmetic = {
  name: 'javascript',
  poseidon(words, arity, outputs) {
    const hash = poseidonOf(arity)
    return Array.from({ length: Math.ceil(words.length / arity) }, (_, i) =>
      hash(words.slice(i * arity, (i + 1) * arity), outputs),
    ).flat()
  },
  chainSha256: (start, messages) =>
    messages.reduce(
      (digest, message) => sha256(concatBytes(digest, message)).subarray(0, start.length),
      start,
    ),
  x25519: (secret, points) => points.map((point) => x25519.scalarMult(secret, point)),
  hashToCurve(message, domain) {
    const point = ed25519_hasher.hashToCurve(message, { DST: domain })
    return { point: point.toAffine(), key: ed25519.utils.toMontgomery(point.toBytes()) }
  },
  multiply: (curve, points, scalar) => points.map((point) => lift(curve, point).multiply(scalar).toAffine()),
  havePrimeOrder: (curve, points) =>
    points.map((point) => {
      try {
        const candidate = pointsOf(curve).fromAffine(point)
        candidate.assertValidity()
        return candidate.isTorsionFree()
      } catch {
        return false
      }
    }),
  sign(spendKey, nonceSeed, message) {
    const { BASE, Fn } = babyjubjub.Point
    const nonce = Fn.create(toBigInt(nonceSeed)) || 1n
    const [r, key] = [BASE.multiply(nonce).toAffine(), BASE.multiply(spendKey).toAffine()]
    return { r, s: Fn.create(nonce + 8n * poseidon5([r.x, r.y, key.x, key.y, message]) * spendKey) }
  },
}

let choose = (): Arithmetic => pureArithmetic

/** What this package computes with now. */
export const arithmetic = (): Arithmetic => choose()

/** Changes the speed of this package, and none of its results. `chooser` is asked at each use, so it can load late. */
export function useArithmetic(chooser: () => Arithmetic): void {
  choose = chooser
}

/** `scalar·point` for noble's points, by the arithmetic in use. The scalar is below the subgroup's order. */
export const multiplyOn = (curve: EdwardsCurve, point: EdwardsPoint, scalar: bigint): EdwardsPoint =>
  scalar === 0n
    ? pointsOf(curve).ZERO
    : pointsOf(curve).fromAffine(arithmetic().multiply(curve, [point.toAffine()], scalar)[0]!)
