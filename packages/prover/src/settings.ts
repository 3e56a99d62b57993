import { errors } from './errors.js'

export const MOST_THREADS = 64

/** The value of an option that takes one of a few words. An empty one counts as not given. */
export function parseChoice<Choice extends string>(
  name: string,
  value: string | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  if (!value || choices.includes(value as Choice)) return (value || undefined) as Choice | undefined
  throw errors.PROVER_OPTION_INVALID(
    `${name} is ${JSON.stringify(value)}, but takes ${choices.join(', ')}.`,
    { name },
  )
}

export function parseCount(name: string, value: string | number, most = MOST_THREADS): number {
  if (/^[1-9]\d*$/.test(String(value)) && Number(value) <= most) return Number(value)
  const given = JSON.stringify(value)
  throw errors.PROVER_OPTION_INVALID(`${name} is ${given}, but takes a whole number from 1 to ${most}.`, {
    name,
  })
}
