import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { errors } from './errors.js'

export { concatBytes, randomBytes } from '@noble/hashes/utils.js'

export type Hex = `0x${string}`

export const toHex = (bytes: Uint8Array): Hex => `0x${bytesToHex(bytes)}`

export const fromHex = (hex: Hex): Uint8Array => hexToBytes(hex.slice(2))

export const toBigInt = (bytes: Uint8Array): bigint => (bytes.length === 0 ? 0n : BigInt(toHex(bytes)))

/** Writes `value` big-endian in exactly `length` bytes, and refuses one that does not fit. */
export function toBytes(value: bigint | number, length: number): Uint8Array {
  const number = BigInt(value)
  if (number < 0n || number >> BigInt(8 * length) !== 0n)
    throw errors.VALUE_OUT_OF_RANGE(`A number is negative or does not fit in ${length} bytes.`, { length })
  return hexToBytes(number.toString(16).padStart(2 * length, '0'))
}

export const toWord = (value: bigint | number): Uint8Array => toBytes(value, 32)

export type ByteReader = {
  bytes(length: number): Uint8Array
  bigint(length: number): bigint
  number(length: number): number
  remaining(): number
}

/** Reads fields in order, without copying. Reading past the end throws `onEnd()`. */
export function byteReader(data: Uint8Array, onEnd: () => Error): ByteReader {
  let offset = 0
  const bytes = (length: number): Uint8Array => {
    if (offset + length > data.length) throw onEnd()
    offset += length
    return data.subarray(offset - length, offset)
  }
  return {
    bytes,
    bigint: (length) => toBigInt(bytes(length)),
    number: (length) => bytes(length).reduce((sum, byte) => sum * 256 + byte, 0),
    remaining: () => data.length - offset,
  }
}
