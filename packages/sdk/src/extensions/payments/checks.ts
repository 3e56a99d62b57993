import { errors } from '../../base/errors.js'

/** The last second of the year 9999. A time beyond it is almost surely in milliseconds. */
const MAX_TIME = 253_402_300_799

export function checkWhole(name: string, value: number | undefined, least: number, most: number): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
    throw errors.INVALID_ARGUMENT(`\`${name}\` must be a whole number from ${least} to ${most}.`)
}

/** A `Date`, or seconds since 1970. */
export type Time = Date | number | bigint

export function toSeconds(name: string, time: Time | undefined): number | undefined {
  if (time === undefined) return undefined
  const seconds = time instanceof Date ? Math.floor(time.getTime() / 1000) : Number(time)
  if (time === null || !Number.isInteger(seconds) || seconds < 0 || seconds > MAX_TIME)
    throw errors.INVALID_ARGUMENT(`\`${name}\` must be a Date, or whole seconds since 1970.`)
  return seconds
}
