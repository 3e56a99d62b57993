import { type Allowance, readPart } from './readPart.js'

/** What a cell's format says of its number. */
export type NumberFormat = { kind: 'date' | 'percent' | 'number'; currency: string; digits: number }

export const GENERAL: NumberFormat = { kind: 'number', currency: '', digits: 0 }

const MAX_STYLES = 2 ** 16
/** A spreadsheet keeps this many digits. Any beyond them are the noise of binary fractions. */
const PRECISION = 15
const DAY_MS = 86_400_000
/** The days to 1970 from the start of each of Excel's two calendars. */
const EPOCH_DAYS = { 1900: 25_569, 1904: 24_107 }

function builtIn(id: number): string {
  if (id === 9 || id === 10) return '0%'
  const isDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)
  return isDate ? 'yyyy' : ''
}

function parseFormat(code: string): NumberFormat {
  const positive = code.slice(0, 255).split(';')[0]!.replace(/[_*]./g, '')
  const pattern = positive.replace(/"[^"]*"|\[[^\]]*\]|\\.|general/gi, '')
  if (/[ymdhs]/i.test(pattern)) return { ...GENERAL, kind: 'date' }
  if (pattern.includes('%')) return { ...GENERAL, kind: 'percent' }
  const literals = [...positive.matchAll(/"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\\(.)|(\p{Sc})/gu)]
  const currency = literals.map((found) => found.slice(1).join('')).join('')
  return {
    kind: 'number',
    currency: currency.replace(/[^\p{L}\p{Sc}]/gu, ''),
    digits: /^0+$/.test(pattern) ? pattern.length : 0,
  }
}

/** The format of each style, by the index that a cell names. */
export function readFormats(zip: Uint8Array, path: string, allowance: Allowance): NumberFormat[] {
  const codes = new Map<number, string>()
  const formats: NumberFormat[] = []
  let isCellStyle = false
  readPart(zip, path, allowance, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId)
      if (name === 'numFmt') codes.set(id, formatCode)
      else if (name === 'cellXfs') isCellStyle = true
      else if (name === 'xf' && isCellStyle) formats.push(parseFormat(codes.get(id) ?? builtIn(id)))
    },
    close: (name) => name !== 'cellXfs' && codes.size + formats.length < 2 * MAX_STYLES,
  })
  return formats
}

/** A number as text that reads one way only: a date in ISO 8601, and any other with a point and no grouping. */
export function numberText(value: number, format: NumberFormat, calendar: 1900 | 1904): string {
  if (format.kind === 'date') {
    const date = new Date(Math.round(((value - EPOCH_DAYS[calendar]) * DAY_MS) / 1000) * 1000).toJSON()
    return date?.replace(/(T00:00:00)?\.000Z$/, '') ?? String(value)
  }
  const kept = Number((format.kind === 'percent' ? value * 100 : value).toPrecision(PRECISION))
  if (format.kind === 'percent') return `${kept}%`
  // From here on digits were dropped when the number was typed, which this form tells the reader of amounts.
  if (Math.abs(kept) >= 10 ** PRECISION) return kept.toExponential().toUpperCase()
  return Number.isInteger(kept) && kept >= 0 ? String(kept).padStart(format.digits, '0') : String(kept)
}
