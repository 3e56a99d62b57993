import { babyjubjub } from '@noble/curves/misc.js'
import { arithmetic, type Point } from './arithmetic.js'
import { randomBytes, toBigInt } from './bytes.js'

export type { Point } from './arithmetic.js'

/** Baby Jubjub's points, from noble. `BASE` is circomlib's `Base8`. */
export const BabyJub = babyjubjub.Point

/** The order of the prime subgroup. */
export const SUBGROUP_ORDER: bigint = BabyJub.Fn.ORDER

/** Reduces 64 uniform bytes to a non-zero scalar. */
export const toScalar = (bytes: Uint8Array): bigint => toBigInt(bytes) % SUBGROUP_ORDER || 1n

export const randomScalar = (): bigint => toScalar(randomBytes(64))

export const multiplyPoint = (point: Point, scalar: bigint): Point =>
  arithmetic().multiply('babyJub', [point], scalar)[0]!

export const multiplyBase = (scalar: bigint): Point =>
  multiplyPoint({ x: BabyJub.BASE.X, y: BabyJub.BASE.Y }, scalar)

/** Whether `point` is on the curve and generates the prime subgroup. */
export const hasPrimeOrder = (point: Point): boolean => arithmetic().havePrimeOrder('babyJub', [point])[0]!
