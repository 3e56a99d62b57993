import { randomBytes, randomFillSync } from 'node:crypto'
import type { TaskOptions } from '@sotto/protocol'
import { toWord } from '@sotto/protocol/internal'
import { BASE_FIELD_ORDER } from '../../modular.js'

export type Group = 'G1' | 'G2'

/** native/ceremony/operations.hpp in `@sotto/prover` describes their arguments. */
type CeremonyOperation =
  | `${'classify' | 'combine' | 'encode' | 'multiply'}${Group}`
  | 'divideG1'
  | 'subtractG1'
  | 'evaluate'
  | 'sameRatios'
  | 'challengePoint'
  | 'publicKeys'
  | 'evaluateWires'

/** The arithmetic of a ceremony. Points are as a key holds them, and scalars are little-endian words. */
export type CeremonyCore = (
  operation: CeremonyOperation,
  inputs: readonly Uint8Array[],
  signal?: AbortSignal,
) => Promise<Uint8Array>

/** Resolves to nothing where there is no core, and snarkjs must do the work. */
export type FindCeremonyCore = (task: TaskOptions) => Promise<CeremonyCore | undefined>

export const POINT_BYTES = { G1: 64, G2: 128 } as const
const SCALAR_BYTES = 32
const WEIGHT_BYTES = 16

const pointOf = (...coordinates: bigint[]): Buffer =>
  Buffer.concat(coordinates.map((value) => toWord((value << 256n) % BASE_FIELD_ORDER).reverse()))

/** Those of EIP-197. */
export const GENERATOR = {
  G1: pointOf(1n, 2n),
  G2: pointOf(
    0x1800deef121f1e76426a00665e5c4479674322d4f75edadd46debd5cd992f6edn,
    0x198e9393920d483a7260bfb731fb5d25f1aa493335a9e71297e485b7aef312c2n,
    0x12c85ea5db8c6deb4aab71808dcb408fe3d1e7690c43d37b4ce6cc0166fa7daan,
    0x090689d0585ff075ec9e99ad690c3395bc4b313370b38ef355acdadcd122975bn,
  ),
} as const

/** That the second point of G1 is to the first as the second of G2 is to the first, or else `fault`. */
export type Ratio = {
  inG1: readonly [Uint8Array, Uint8Array]
  inG2: readonly [Uint8Array, Uint8Array]
  fault: string
}

export const isSame = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0
export const isInfinity = (point: Uint8Array): boolean => point.every((byte) => byte === 0)

/** The points of a list from index `begin` to before `end`. */
export const pointsAt = (group: Group, list: Uint8Array, begin: number, end = begin + 1): Uint8Array =>
  list.subarray(begin * POINT_BYTES[group], end * POINT_BYTES[group])

/** Random scalars of 128 bits. A list with a wrong point has the right weighted sum once in 2^128 times. */
export function randomWeights(count: number): Buffer {
  const weights = randomFillSync(Buffer.alloc(count * SCALAR_BYTES))
  for (let at = 0; at < weights.length; at += SCALAR_BYTES)
    weights.fill(0, at + WEIGHT_BYTES, at + SCALAR_BYTES)
  return weights
}

/** The coefficients of x^(count - 1). */
export function topMonomial(count: number): Buffer {
  const coefficients = Buffer.alloc(count * SCALAR_BYTES)
  coefficients[coefficients.length - SCALAR_BYTES] = 1
  return coefficients
}

export type Arithmetic = {
  signal?: AbortSignal
  run(operation: CeremonyOperation, ...inputs: Uint8Array[]): Promise<Uint8Array>
  /** Whether each point is canonical and in the group. Infinity counts only with `mayBeInfinity`. */
  areInGroup(group: Group, points: Uint8Array, mayBeInfinity?: boolean): Promise<boolean>
  /** The fault of the first ratio that does not hold. None holds with infinity, or outside the groups. */
  faultAmong(ratios: readonly Ratio[]): Promise<string | undefined>
}

export function arithmeticOn(core: CeremonyCore, signal?: AbortSignal): Arithmetic {
  const run: Arithmetic['run'] = (operation, ...inputs) => core(operation, inputs, signal)
  return {
    signal,
    run,
    async areInGroup(group, points, mayBeInfinity = false) {
      const [kind] = await run(`classify${group}`, points, randomBytes(32))
      return kind === 2 || (kind === 1 && mayBeInfinity)
    },
    async faultAmong(ratios) {
      const claims = Buffer.concat(ratios.flatMap(({ inG1, inG2 }) => [...inG1, ...inG2]))
      const holds = await run('sameRatios', claims)
      return ratios.find((_, i) => holds[i] !== 1)?.fault
    },
  }
}
