import { errors } from '../../base/errors.js'
import { quoteText } from '../../base/text/toPlainText.js'

export type DateOrder = 'day-first' | 'month-first'

export type ParseDateOptions = {
  /** Which second a date with no time stands for. Days are UTC. */
  edge: 'start' | 'end'
  /** Settles dates such as 03/04/2031. */
  order?: DateOrder | undefined
}

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
)
const TIME = /(?:t|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)? *(am|pm)? *(?:z|utc|([+-])(\d\d):?(\d\d)?)?$/
const NUMERIC = /^(\d{1,2})([./-])(\d{1,2})\2(\d{4}|\d\d)$/

const normalise = (text: string): string =>
  text
    .replace(/\p{Cf}/gu, '')
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')

/** The order that a date shows by itself, as 31/01/2031 does. */
export function dateOrderOf(text: string): DateOrder | undefined {
  const [, first, , second] = NUMERIC.exec(normalise(text).replace(TIME, '')) ?? []
  if (Number(first) > 12) return 'day-first'
  return Number(second) > 12 ? 'month-first' : undefined
}

const monthOf = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name)) + 1

function readDay(day: string, subject: string, order?: DateOrder): number[] | undefined {
  const yearFirst = /^(\d{4})([./-])(\d{1,2})\2(\d{1,2})$/.exec(day)
  if (yearFirst) return [yearFirst[1], yearFirst[3], yearFirst[4]].map(Number)
  const named = /^(\d{1,2})[ .-]+([a-z]{3,9})[ .,-]+(\d{4}|\d\d)$/.exec(day)
  if (named) return [Number(named[3]), monthOf(named[2]!), Number(named[1])]
  const american = /^([a-z]{3,9})[ .]+(\d{1,2})[ ,]+(\d{4})$/.exec(day)
  if (american) return [Number(american[3]), monthOf(american[1]!), Number(american[2])]
  const [, first, separator, second, year] = NUMERIC.exec(day) ?? []
  if (!year) return undefined
  const chosen =
    dateOrderOf(day) ??
    order ??
    (separator === '.' || Number(first) === Number(second) ? 'day-first' : undefined)
  if (!chosen)
    throw errors.INVALID_ARGUMENT(
      `${subject} is ambiguous: either number could be the month. Write it as year-month-day.`,
    )
  return (chosen === 'day-first' ? [year, second, first] : [year, first, second]).map(Number)
}

/** Reads a date as people and spreadsheets write it, or Unix seconds, and returns Unix seconds. It never guesses. */
export function parseDate(text: string, { edge, order }: ParseDateOptions): bigint {
  const typed = text.length > 64 ? '' : normalise(text)
  const subject = `The date ${quoteText(text)}`
  if (/^\d{10}$/.test(typed)) return BigInt(typed)
  const fields = readDay(typed.replace(TIME, ''), subject, order)
  if (!fields) throw errors.INVALID_ARGUMENT(`${subject} cannot be read. Write it as 2031-12-31.`)

  const [written = 0, month = 0, day = 0] = fields
  const year = written < 100 ? 2000 + written : written
  const midnight = new Date(Date.UTC(year, month - 1, day))
  const [, hour, minute, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = TIME.exec(typed) ?? []
  const isTime =
    !hour ||
    (Number(hour) < (half ? 13 : 24) && Number(minute) < 60 && Number(second) < 60 && Number(zoneHours) < 15)
  if (year < 1971 || midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day || !isTime)
    throw errors.INVALID_ARGUMENT(`${subject} does not exist, or is before 1971.`)

  const start = midnight.getTime() / 1000
  if (!hour) return BigInt(edge === 'start' ? start : start + 86_399)
  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour)
  const offset = (sign === '-' ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes))
  return BigInt(start + 3600 * hours + 60 * Number(minute) + Number(second) - offset)
}

/** In ISO 8601, UTC. A time beyond what a `Date` holds stays in seconds. */
export const formatDate = (seconds: bigint | number): string =>
  seconds < 253_402_300_800
    ? new Date(Number(seconds) * 1000).toISOString().replace('.000', '')
    : String(seconds)
