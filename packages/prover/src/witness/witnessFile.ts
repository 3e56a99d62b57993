import { packWords, SCALAR_ORDER, WORD_BYTES } from '../words.js'

export const WITNESS_HEADER_BYTES = 76

/** A `.wtns` file (version 2) of `count` zeros, which start at `WITNESS_HEADER_BYTES`. */
export function emptyWitnessFile(count: number): Uint8Array {
  const file = new Uint8Array(WITNESS_HEADER_BYTES + count * WORD_BYTES)
  const words = new Uint32Array(file.buffer)
  file.set(new TextEncoder().encode('wtns'))
  words.set([2, 2, 1, 8 + WORD_BYTES, 0, WORD_BYTES], 1)
  file.set(packWords([SCALAR_ORDER]), 28)
  words.set([count, 2, count * WORD_BYTES, 0], 15)
  return file
}

export function isWholeWitnessFile(file: Uint8Array): boolean {
  if (file.length < WITNESS_HEADER_BYTES || new TextDecoder().decode(file.subarray(0, 4)) !== 'wtns')
    return false
  const count = new DataView(file.buffer, file.byteOffset).getUint32(60, true)
  return file.length >= WITNESS_HEADER_BYTES + count * WORD_BYTES
}
