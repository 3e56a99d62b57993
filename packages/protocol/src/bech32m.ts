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

/** Returns the payload after its version byte. No error repeats the text, which may be a key. */
export function decodeBech32m(text: string, { prefix, length, refuse }: Bech32mFormat): Uint8Array {
  if (text.length > 4 * MAX_LENGTH) throw refuse('it is far too long')
  const cleaned = cleanPasted(text)
  if (!cleaned.startsWith(`${prefix}1`)) throw refuse(`it does not start with "${prefix}1"`)
  const decoded = decodeWords(cleaned)
  const expected = prefix.length + 1 + Math.ceil(((length + 1) * 8) / 5) + 6
  const wrongLength = `it has ${cleaned.length} characters, not ${expected}`
  if (!decoded || decoded.prefix !== prefix)
    throw refuse(cleaned.length === expected ? 'its checksum fails, so a character is wrong' : wrongLength)
  const bytes = bech32m.fromWordsUnsafe(decoded.words)
  if (!bytes) throw refuse('its padding is wrong')
  if (bytes[0] !== VERSION) throw refuse(`it has version ${bytes[0]}, and this release reads ${VERSION}`)
  if (bytes.length !== length + 1) throw refuse(wrongLength)
  return bytes.slice(1)
}
