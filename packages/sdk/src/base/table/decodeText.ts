import { lineAt } from '../text/lineAt.js'
import { quoteText } from '../text/toPlainText.js'
import { errors } from './errors.js'

export type DecodedText = { text: string; encoding: string; isGuess: boolean }

const PIECE = 2 ** 16
const SIGNATURES = [
  { bytes: [0x50, 0x4b, 0x03, 0x04], kind: 'a workbook that was not opened as one' },
  { bytes: [0xd0, 0xcf, 0x11, 0xe0], kind: 'an old Excel workbook (.xls), or one with a password' },
  { bytes: [0x25, 0x50, 0x44, 0x46], kind: 'a PDF' },
  { bytes: [0x1f, 0x8b], kind: 'compressed' },
  { bytes: [0xff, 0xfe, 0x00, 0x00], kind: 'in UTF-32' },
]
// Node 20 decodes windows-1252 as Latin-1, which lacks the characters from 0x80 to 0x9f.
const WINDOWS_1252_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ'
// Western text has a stray accent here and there. Other scripts, read as Western, are runs of them.
const NOT_WESTERN =
  /[^\0-\x7f\u00a0]{3}|[\u0080-\u009f]|[\u00c2-\u00df][\u00a1-\u00aa\u00ac-\u00ba]|[\u00c2\u00c3][^\0-\x7f]/

/** Turns a file's bytes into text: UTF-8, UTF-16, or Windows' Western code page where the text looks Western. */
export function decodeText(bytes: Uint8Array, named?: string): DecodedText {
  const startsWith = (...prefix: number[]): boolean => prefix.every((byte, i) => bytes[i] === byte)
  const binary = SIGNATURES.find((signature) => startsWith(...signature.bytes))
  if (binary) throw errors.TABLE_NOT_TEXT(`The file is ${binary.kind}, not CSV or TSV text.`)

  let encoding = named
  if (startsWith(0xef, 0xbb, 0xbf)) encoding = 'utf-8'
  else if (startsWith(0xff, 0xfe) || (bytes[1] === 0 && bytes[3] === 0)) encoding = 'utf-16le'
  else if (startsWith(0xfe, 0xff) || (bytes[0] === 0 && bytes[2] === 0)) encoding = 'utf-16be'

  const text = decode(bytes, encoding ?? 'utf-8')
  if (text !== undefined) return { text, encoding: encoding ?? 'utf-8', isGuess: false }
  if (encoding !== undefined) throw errors.TABLE_ENCODING(`The file is not valid ${encoding}.`)

  const western = decode(bytes, 'windows-1252')!
  const odd = NOT_WESTERN.exec(western)
  if (!odd) return { text: western, encoding: 'windows-1252', isGuess: true }
  const line = lineAt(western, odd.index)
  throw errors.TABLE_ENCODING(
    `The file's encoding is ambiguous: line ${line} is neither UTF-8 nor Western text.`,
    { line },
  )
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    const text = decoder.decode(bytes)
    if (decoder.encoding !== 'windows-1252') return text
    // In pieces, since one replacement holds all of its matches at once.
    const pieces = Array.from({ length: Math.ceil(text.length / PIECE) }, (_, i) =>
      text.slice(i * PIECE, (i + 1) * PIECE),
    )
    const mend = (found: string): string => WINDOWS_1252_HIGH[found.charCodeAt(0) - 0x80]!
    return pieces.map((piece) => piece.replace(/[\u0080-\u009f]/g, mend)).join('')
  } catch (error) {
    if (error instanceof RangeError)
      throw errors.TABLE_ENCODING(`${quoteText(encoding)} is not a known encoding.`)
    return undefined
  }
}
