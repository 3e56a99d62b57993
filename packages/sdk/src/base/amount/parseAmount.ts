import { quoteText } from '../text/toPlainText.js'
import { errors } from './errors.js'
import { type DecimalMark, type Reading, readNumeral } from './readNumeral.js'

export type ParseAmountOptions = {
  /**
   * Settles `1,304` and `1.304`, and nothing else. By default the first is refused and the second has
   * decimals; with `unknown`, both are refused.
   */
  decimalMark?: DecimalMark | 'unknown' | undefined
  allowZero?: boolean | undefined
}

const MAX_LENGTH = 400
const LIMIT = 2n ** 128n
const EXPONENT = /^([\d.,]+)e([+-]?)(\d{1,3})$/i
// A spreadsheet shows a number in this many digits once it reaches this power of ten.
const SPREADSHEET = { digits: 6, power: 11 }

/** Turns an amount in whole tokens into base units. It never rounds, and refuses what it cannot be sure of. */
export function parseAmount(text: string, decimals: number, options: ParseAmountOptions = {}): bigint {
  if (!Number.isInteger(decimals) || decimals < 0 || decimals > 255)
    throw errors.AMOUNT_INVALID(`A token has 0 to 255 decimals, not ${decimals}.`, { decimals })
  if (typeof text !== 'string')
    throw errors.AMOUNT_INVALID('The amount must be text, as a float may be rounded.')

  const typed = text.replace(/\p{Cf}/gu, '').trim()
  const subject = `The amount ${quoteText(typed)}`
  if (typed === '') throw errors.AMOUNT_INVALID('The amount is empty.')
  if (typed.length > MAX_LENGTH)
    throw errors.AMOUNT_INVALID(`${subject} is over ${MAX_LENGTH} characters long.`)
  if (/^[-−–]\s*[\d.,]|^\([\d.,' ]+\)$|^[\d.,' ]+-$/.test(typed))
    throw errors.AMOUNT_NOT_POSITIVE(`${subject} is negative.`, { text })

  const { whole, fraction, exponent } = read(typed.replace(/^\+/, ''), subject, options)
  const significant = (whole + fraction).replace(/0+$/, '')
  if (significant === '') {
    if (options.allowZero) return 0n
    throw errors.AMOUNT_NOT_POSITIVE(`${subject} is zero.`, { text })
  }
  const places = significant.length - whole.length - exponent
  if (places > decimals) {
    const message = `${subject} has ${places} decimal${places === 1 ? '' : 's'}, and the token has ${decimals}.`
    throw errors.AMOUNT_TOO_PRECISE(message, { text, places, decimals })
  }
  const amount = BigInt(significant) * 10n ** BigInt(decimals - places)
  if (amount >= LIMIT) throw errors.AMOUNT_TOO_LARGE(`${subject} is more than a note can hold.`, { text })
  return amount
}

function read(typed: string, subject: string, options: ParseAmountOptions): Reading & { exponent: number } {
  const [, mantissa, sign, power] = EXPONENT.exec(typed) ?? []
  const readings = readNumeral(mantissa ?? typed)
  if (readings.length === 0) throw errors.AMOUNT_INVALID(`${subject} is not a number.`, { text: typed })
  if (mantissa === undefined) return { ...choose(readings, typed, subject, options), exponent: 0 }

  // Nobody groups the thousands of a mantissa, so its mark is a decimal one.
  const reading = readings.find(({ fraction }) => fraction !== '') ?? readings[0]!
  if (looksRounded(reading, sign!, Number(power)))
    throw errors.AMOUNT_ROUNDED(`${subject} looks rounded by a spreadsheet, which drops digits.`, {
      text: typed,
    })
  return { ...reading, exponent: Number(`${sign}${power}`) }
}

/** True if the exponent fills in zeros where a spreadsheet's display would have dropped digits. */
function looksRounded({ whole, fraction }: Reading, sign: string, power: number): boolean {
  if (sign === '-' || power <= fraction.length) return false
  if (sign === '+') return fraction !== '' || power >= SPREADSHEET.power
  return whole.length + fraction.length >= SPREADSHEET.digits
}

function choose(readings: Reading[], typed: string, subject: string, options: ParseAmountOptions): Reading {
  if (readings.length === 1) return readings[0]!
  const mark = options.decimalMark ?? (typed.includes('.') ? '.' : 'unknown')
  const chosen = readings.find((reading) => reading.mark === mark)
  if (chosen) return chosen
  const candidates = [typed.replace(/[.,]/, ''), typed.replace(',', '.')]
  throw errors.AMOUNT_AMBIGUOUS(`${subject} is ambiguous: it could be ${candidates.join(' or ')}.`, {
    candidates,
  })
}
