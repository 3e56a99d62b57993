import { babyjubjub } from '@noble/curves/misc.js'
import { randomBytes, toBigInt } from './bytes.js'

export type Point = { x: bigint; y: bigint }

/** Baby Jubjub's points, from noble. `BASE` is circomlib's `Base8`. */
export const BabyJub = babyjubjub.Point

/** The order of the prime subgroup. */
export const SUBGROUP_ORDER: bigint = BabyJub.Fn.ORDER

/** Reduces 64 uniform bytes to a non-zero scalar. */
export const toScalar = (bytes: Uint8Array): bigint => toBigInt(bytes) % SUBGROUP_ORDER || 1n

export const randomScalar = (): bigint => toScalar(randomBytes(64))

export const multiplyBase = (scalar: bigint): Point => BabyJub.BASE.multiply(scalar).toAffine()

export const multiplyPoint = (point: Point, scalar: bigint): Point =>
  BabyJub.fromAffine(point).multiply(scalar).toAffine()

/** Whether `point` is on the curve and generates the prime subgroup. */
export function hasPrimeOrder(point: Point): boolean {
  try {
    const candidate = BabyJub.fromAffine(point)
    candidate.assertValidity()
    return candidate.isTorsionFree()
  } catch {
    return false
  }
}
