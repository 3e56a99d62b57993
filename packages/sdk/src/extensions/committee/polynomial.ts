// Shamir's sharing. The member at `index` of a list holds the value at `index + 1`; the secret is at 0.
import { type CurvePoint, Scalar, times, ZERO } from './curve.js'

export function shareAt(coefficients: readonly bigint[], index: number): bigint {
  return coefficients.reduceRight((sum, next) => Scalar.add(Scalar.mul(sum, BigInt(index + 1)), next), 0n)
}

/** `shareAt(…)·Base8`, from Feldman's commitments to the coefficients. */
export function publicShareAt(commitments: readonly CurvePoint[], index: number): CurvePoint {
  return commitments.reduceRight((sum, next) => sum.multiplyUnsafe(BigInt(index + 1)).add(next), ZERO)
}

/** Lagrange's weights, which take the values at these distinct indexes to the value at 0. */
export function weightsAtZero(indexes: readonly number[]): bigint[] {
  return indexes.map((index) =>
    indexes
      .filter((other) => other !== index)
      .reduce(
        (weight, other) =>
          Scalar.mul(weight, Scalar.div(BigInt(other + 1), Scalar.create(BigInt(other - index)))),
        1n,
      ),
  )
}

export function weightedSum(points: readonly CurvePoint[], weights: readonly bigint[]): CurvePoint {
  return points.reduce((sum, point, i) => sum.add(times(point, weights[i]!)), ZERO)
}
