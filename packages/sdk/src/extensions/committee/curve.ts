// Baby Jubjub values as they travel in committee files: compressed points and scalars, in hex.
import { utf8ToBytes } from '@noble/hashes/utils.js'
import { BabyJub, derive, hasPrimeOrder, multiplyOn, type Point, toScalar } from '@sotto/protocol/internal'
import { bytesToHex, type Hex, hexToBytes, numberToHex } from 'viem'
import { canonicalJson } from '../documents/canonicalJson.js'

export type CurvePoint = typeof BabyJub.BASE

export const { BASE, ZERO, Fn: Scalar } = BabyJub

export const times = (point: CurvePoint, scalar: bigint): CurvePoint => multiplyOn('babyJub', point, scalar)

export const encodePoint = (point: CurvePoint): Hex => bytesToHex(point.toBytes())

export const encodeScalar = (scalar: bigint): Hex => numberToHex(scalar, { size: 32 })

/** Undefined unless the point has prime order: multiplying any other by a share would leak bits of it. */
export function toPrimeOrder(point: Hex | Point): CurvePoint | undefined {
  try {
    const decoded =
      typeof point === 'string' ? BabyJub.fromBytes(hexToBytes(point)) : BabyJub.fromAffine(point)
    return hasPrimeOrder(decoded.toAffine()) ? decoded : undefined
  } catch {
    return undefined
  }
}

/** For points that were checked when their file was parsed. */
export const decodePoint = (point: Hex): CurvePoint => BabyJub.fromBytes(hexToBytes(point))

const wideHash = (label: string, value: unknown): Uint8Array =>
  derive(`committee/${label}`, utf8ToBytes(canonicalJson(value)))

export const hashToBytes32 = (label: string, value: unknown): Hex =>
  bytesToHex(wideHash(label, value).subarray(0, 32))

export const hashToScalar = (label: string, value: unknown): bigint => toScalar(wideHash(label, value))
