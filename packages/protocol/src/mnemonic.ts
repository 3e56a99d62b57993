import { generateMnemonic, mnemonicToSeedSync, validateMnemonic } from '@scure/bip39'
import { wordlist } from '@scure/bip39/wordlists/english.js'
import { errors } from './errors.js'

const WORD_COUNTS = [12, 15, 18, 21, 24]
const MAX_TEXT_LENGTH = 4096

export const createMnemonic = (): string => generateMnemonic(wordlist, 256)

/** Puts numbered words in the order of their numbers, since backup sheets are often copied across columns. */
function splitWords(text: string): string[] {
  const words = text.match(/\p{L}+/gu) ?? []
  const numbered = [...text.matchAll(/(\d+)[^\p{L}\d]*(\p{L}+)/gu)].sort(
    (a, b) => Number(a[1]) - Number(b[1]),
  )
  const isNumbered = numbered.length === words.length && numbered.every((m, i) => Number(m[1]) === i + 1)
  return isNumbered ? numbered.map((match) => match[2]!) : words
}

/** Reads words as people paste them. Errors name a word by its place, never by its text, which is secret. */
export function parseMnemonic(text: string): string {
  if (text.length > MAX_TEXT_LENGTH)
    throw errors.INVALID_MNEMONIC(`The text is longer than ${MAX_TEXT_LENGTH} characters.`)
  const words = splitWords(
    text
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .toLowerCase(),
  )
  if (!WORD_COUNTS.includes(words.length))
    throw errors.INVALID_MNEMONIC(`There are ${words.length} words; a mnemonic has 12, 15, 18, 21 or 24.`)
  const unknown = words.flatMap((word, index) => (wordlist.includes(word) ? [] : [index + 1]))
  if (unknown.length > 0)
    throw errors.INVALID_MNEMONIC(`Not in the BIP-39 English list: word ${unknown.join(', word ')}.`, {
      positions: unknown,
    })
  const mnemonic = words.join(' ')
  if (!validateMnemonic(mnemonic, wordlist))
    throw errors.INVALID_MNEMONIC('The checksum fails: a word is wrong or out of order.')
  return mnemonic
}

export const seedFromMnemonic = (text: string, passphrase = ''): Uint8Array =>
  mnemonicToSeedSync(parseMnemonic(text), passphrase)
