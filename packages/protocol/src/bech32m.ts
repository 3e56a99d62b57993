import { bech32m } from '@scure/base'
import { concatBytes } from './bytes.js'

const VERSION = 1
const MAX_LENGTH = 400

/** Drops the spaces and invisible characters that copying adds, and the capitals that a QR code needs. */
export const cleanPasted = (text: string): string => text.replace(/[\s\p{Cf}]/gu, '').toLowerCase()

export const encodeBech32m = (prefix: string, payload: Uint8Array): string =>
  bech32m.encode(prefix, bech32m.toWords(concatBytes(Uint8Array.of(VERSION), payload)), MAX_LENGTH)

/** A bech32m text's prefix and 5-bit words, or nothing if it is not one. */
export const decodeWords = (
  text: string,
  limit = MAX_LENGTH,
): { prefix: string; words: number[] } | undefined => bech32m.decodeUnsafe(text, limit) || undefined

export type Bech32mFormat = { prefix: string; length: number; refuse: (cause: string) => Error }

const ALPHABET = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l'
const CHECKSUM_WORDS = 6
const VALID_CHECKSUM = 0x2bc830a3
const WORD_OF = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(String.fromCharCode(code)))
/** BIP-173's generator, times each five bits that can leave the top of the checksum. */
const FEEDBACK = Int32Array.from({ length: 32 }, (_, top) =>
  [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3].reduce(
    (sum, row, bit) => ((top >> bit) & 1 ? sum ^ row : sum),
    0,
  ),
)
const absorb = (checksum: number, word: number): number =>
  ((checksum & 0x1ffffff) << 5) ^ word ^ FEEDBACK[checksum >>> 25]!

const textLengthOf = ({ prefix, length }: Bech32mFormat): number =>
  prefix.length + 1 + Math.ceil(((length + 1) * 8) / 5) + CHECKSUM_WORDS

/** Reads only the one spelling that `encodeBech32m` writes, in a tenth of the library's time: a list has 100,000. */
function readExact(text: string, format: Bech32mFormat): Uint8Array | undefined {
  const { prefix, length } = format
  if (text.length !== textLengthOf(format) || !text.startsWith(prefix) || text[prefix.length] !== '1')
    return undefined
  let checksum = 1
  for (let i = 0; i < prefix.length; i++) checksum = absorb(checksum, prefix.charCodeAt(i) >> 5)
  checksum = absorb(checksum, 0)
  for (let i = 0; i < prefix.length; i++) checksum = absorb(checksum, prefix.charCodeAt(i) & 31)

  const payload = new Uint8Array(length)
  let [pending, bits, filled] = [0, 0, -1]
  for (let i = prefix.length + 1; i < text.length; i++) {
    const word = WORD_OF[text.charCodeAt(i)] ?? -1
    if (word < 0) return undefined
    checksum = absorb(checksum, word)
    if (i >= text.length - CHECKSUM_WORDS) continue
    pending = (pending << 5) | word
    bits += 5
    if (bits < 8) continue
    bits -= 8
    if (filled >= 0) payload[filled] = pending >> bits
    else if (pending >> bits !== VERSION) return undefined
    filled++
    pending &= (1 << bits) - 1
  }
  return checksum === VALID_CHECKSUM && pending === 0 ? payload : undefined
}

/** Returns the payload after its version byte. No error repeats the text, which may be a key. */
export function decodeBech32m(text: string, format: Bech32mFormat): Uint8Array {
  const exact = readExact(text, format)
  if (exact) return exact
  const { prefix, length, refuse } = format
  if (text.length > 4 * MAX_LENGTH) throw refuse('it is far too long')
  const cleaned = cleanPasted(text)
  if (!cleaned.startsWith(`${prefix}1`)) throw refuse(`it does not start with "${prefix}1"`)
  const decoded = decodeWords(cleaned)
  const expected = textLengthOf(format)
  const wrongLength = `it has ${cleaned.length} characters, not ${expected}`
  if (!decoded || decoded.prefix !== prefix)
    throw refuse(cleaned.length === expected ? 'its checksum fails, so a character is wrong' : wrongLength)
  const bytes = bech32m.fromWordsUnsafe(decoded.words)
  if (!bytes) throw refuse('its padding is wrong')
  if (bytes[0] !== VERSION) throw refuse(`it has version ${bytes[0]}, and this release reads ${VERSION}`)
  if (bytes.length !== length + 1) throw refuse(wrongLength)
  return bytes.slice(1)
}
