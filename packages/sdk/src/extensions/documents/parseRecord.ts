import { lineAt } from '../../base/text/lineAt.js'
import { parseJson } from '../../base/text/parseJson.js'
import { quoteText, toPlainText } from '../../base/text/toPlainText.js'
import { MAX_RECORD_DEPTH } from './canonicalJson.js'
import { errors } from './errors.js'

export const MAX_RECORD_BYTES = 2 ** 20

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|(-?\d[\d.eE+-]*)|[[\]{}]/g

/** Reads JSON, and refuses what `JSON.parse` would silently lose: a repeated key, or a long number's digits. */
export function parseRecord(input: string | Uint8Array): unknown {
  checkRecordSize(input.length)
  const text = typeof input === 'string' ? input : decode(input)
  const record = parseJson(text, (cause, facts) =>
    errors.RECORD_INVALID(`The record cannot be read: ${cause}.`, facts),
  )
  const openKeys: Set<string>[] = []
  for (const { 0: token, 1: string, 2: colon, 3: number, index } of text.matchAll(TOKEN)) {
    const refuse = (cause: string): Error => errors.RECORD_INVALID(`Line ${lineAt(text, index)} ${cause}.`)
    if (colon) {
      const key: string = JSON.parse(string!)
      if (openKeys.at(-1)!.has(key)) throw refuse(`repeats the key ${quoteText(key)}`)
      openKeys.at(-1)!.add(key)
    } else if (number) {
      if (losesDigits(number))
        throw refuse(`has the number ${toPlainText(number, 40)}, which a double cannot hold`)
    } else if (token === '{' || token === '[') {
      if (openKeys.push(new Set()) > MAX_RECORD_DEPTH)
        throw refuse(`is nested more than ${MAX_RECORD_DEPTH} deep`)
    } else if (!string) {
      openKeys.pop()
    }
  }
  return record
}

export function checkRecordSize(size: number): void {
  if (size > MAX_RECORD_BYTES) throw errors.DOCUMENT_TOO_LARGE('A JSON record is at most 1 MiB.', { size })
}

// JSON starts with an ASCII character, so a zero byte beside it shows UTF-16 that has no byte-order mark.
function decode(bytes: Uint8Array): string {
  const isBig = bytes[0] === 0xfe || bytes[0] === 0
  const isLittle = bytes[0] === 0xff || bytes[1] === 0
  const encoding = isBig ? 'utf-16be' : isLittle ? 'utf-16le' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw errors.RECORD_INVALID(`The record is not valid ${encoding.toUpperCase()}.`)
  }
}

/** A fraction of up to 17 digits is how programs print a double, so it may round. An integer may not. */
function losesDigits(literal: string): boolean {
  const value = Number(literal)
  const digits = significantDigits(literal)
  if (!Number.isFinite(value) || (value === 0 && digits !== '')) return true
  return digits !== significantDigits(String(value)) && (digits.length > 17 || !/[.eE]/.test(literal))
}

function significantDigits(literal: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(literal.replace(/[eE].*|\./g, ''))?.[0] ?? ''
}
