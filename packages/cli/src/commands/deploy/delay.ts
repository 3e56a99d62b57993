import { InvalidArgumentError } from 'commander'
import { count } from '../../program/output.js'

const UNITS = { day: 86_400, hour: 3600, minute: 60, second: 1 }

/** Reads `2d` or `2 days` as seconds. A bare number is refused, since people mean different units by it. */
export function parseDelay(text: string): number {
  const [, number, word] = /^(\d{1,9}) ?([a-z]+)$/.exec(text.trim().toLowerCase()) ?? []
  const unit = Object.entries(UNITS).find(([name]) => word && `${name}s`.startsWith(word))
  if (unit && Number(number) > 0) return Number(number) * unit[1]
  throw new InvalidArgumentError('It takes a whole number above zero and a unit, as in 2d, 12h, 30m or 90s.')
}

export function formatDelay(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => seconds % size === 0)!
  return count(seconds / size, unit)
}
