import { abytes, hexToBytes } from '@noble/hashes/utils.js'
import { errors } from './errors.js'

export { concatBytes, randomBytes } from '@noble/hashes/utils.js'

export type Hex = `0x${string}`

// A sync and a list convert millions of words. Through this buffer, none needs a string or a view of its own.
const scratch = new Uint8Array(2 + 2 * 64)
const scratchView = new DataView(scratch.buffer)
const scratchOf: Uint8Array[] = []
const decoder = new TextDecoder()
const DIGITS = new TextEncoder().encode('0123456789abcdef')

export function toHex(bytes: Uint8Array): Hex {
  const size = 2 + 2 * abytes(bytes).length
  if (size <= scratch.length) scratchOf[size] ??= scratch.subarray(0, size)
  const text = scratchOf[size] ?? new Uint8Array(size)
  text[0] = 0x30
  text[1] = 0x78
  for (let i = 0; i < bytes.length; i++) {
    text[2 * i + 2] = DIGITS[bytes[i]! >> 4]!
    text[2 * i + 3] = DIGITS[bytes[i]! & 15]!
  }
  const hex = decoder.decode(text) as Hex
  text.fill(0)
  return hex
}

export const fromHex = (hex: Hex): Uint8Array => hexToBytes(hex.slice(2))

function readNumber(data: Uint8Array, start: number, end: number): number {
  let value = 0
  for (let at = start; at < end; at++) value = value * 256 + data[at]!
  return value
}

function readBigInt(data: Uint8Array, start: number, end: number): bigint {
  let value = 0n
  for (let at = end - 8 * Math.ceil((end - start) / 8); at < end; at += 8) {
    for (let i = 0; i < 8; i++) scratch[i] = at + i < start ? 0 : data[at + i]!
    value = at <= start ? scratchView.getBigUint64(0) : (value << 64n) | scratchView.getBigUint64(0)
  }
  scratchView.setFloat64(0, 0)
  return value
}

export const toBigInt = (bytes: Uint8Array): bigint => readBigInt(abytes(bytes), 0, bytes.length)

export type ByteWriter = {
  bytes: Uint8Array
  /** Writes `value` big-endian in exactly `length` bytes, and refuses one that does not fit. */
  write(value: bigint | number, length: number): void
}

function writeBigInt(target: Uint8Array, start: number, length: number, value: bigint): void {
  if (BigInt.asUintN(8 * length, value) !== value)
    throw errors.VALUE_OUT_OF_RANGE(`A number is negative or does not fit in ${length} bytes.`, { length })
  for (let end = start + length, rest = value; rest > 0n; end -= 8, rest >>= 64n) {
    scratchView.setBigUint64(0, rest, true)
    for (let i = 0; i < 8 && end - i > start; i++) target[end - 1 - i] = scratch[i]!
  }
  scratchView.setFloat64(0, 0)
}

/** Fills `size` bytes with numbers, in order. */
export function byteWriter(size: number): ByteWriter {
  const bytes = new Uint8Array(size)
  let offset = 0
  return {
    bytes,
    write(value, length) {
      writeBigInt(bytes, offset, length, BigInt(value))
      offset += length
    },
  }
}

/** Writes `value` big-endian in exactly `length` bytes, and refuses one that does not fit. */
export function toBytes(value: bigint | number, length: number): Uint8Array {
  const bytes = new Uint8Array(length)
  writeBigInt(bytes, 0, length, BigInt(value))
  return bytes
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
  function pass(length: number): number {
    if (offset + length > data.length) throw onEnd()
    offset += length
    return offset - length
  }
  return {
    bytes: (length) => data.subarray(pass(length), offset),
    bigint: (length) => readBigInt(data, pass(length), offset),
    number: (length) => readNumber(data, pass(length), offset),
    remaining: () => data.length - offset,
  }
}
