export const WORD_BYTES = 32
export const SCALAR_ORDER = 21888242871839275222246405745257275088548364400416034343698204186575808495617n
export const BASE_ORDER = 21888242871839275222246405745257275088696311157297823662689037894645226208583n

/** Packs integers below 2^256 as little-endian words, the form that snarkjs's files use. */
export function packWords(words: readonly bigint[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(words.length * WORD_BYTES))
  words.forEach((word, index) => {
    for (let offset = index * WORD_BYTES, rest = word; rest > 0n; offset += 8, rest >>= 64n)
      view.setBigUint64(offset, rest, true)
  })
  return new Uint8Array(view.buffer)
}

export function unpackWords(bytes: Uint8Array): bigint[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const limb = (at: number): bigint => view.getBigUint64(at, true)
  const words: bigint[] = []
  for (let at = 0; at + WORD_BYTES <= bytes.length; at += WORD_BYTES)
    words.push((((limb(at + 24) << 64n) | limb(at + 16)) << 128n) | ((limb(at + 8) << 64n) | limb(at)))
  return words
}
