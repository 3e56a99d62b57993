import type { CircuitInput } from '@sotto/protocol'
import { errors } from '../errors.js'

type JsonSignal =
  bigint | string | number | boolean | readonly JsonSignal[] | { readonly [field: string]: JsonSignal }

/** An input as `input.json` holds it: whole numbers as decimal or 0x strings, in arrays or in a bus's fields. */
export type WitnessInput = Readonly<Record<string, JsonSignal>>

const MAX_DEPTH = 32
const INTEGER = /^(-?\d{1,200}|0x[\da-f]{1,200})$/i

// No refusal quotes a value, since most signals are secret.
function toBigint(signal: string, value: unknown): bigint {
  if (typeof value === 'bigint' || typeof value === 'boolean' || Number.isSafeInteger(value))
    return BigInt(value as number)
  if (typeof value === 'string' && INTEGER.test(value.trim())) return BigInt(value)
  const cause = Number.isInteger(value)
    ? 'a number of 2^53 or more, whose last digits JSON has lost. Write it as a string'
    : 'a value that is not a whole number'
  throw errors.CIRCUIT_INPUT_INVALID(`Signal ${signal} holds ${cause}.`, { signal })
}

/** Gives each signal its values in order. A bus's fields become signals named as circom names them, as `p[0].x`. */
export function parseInput(input: WitnessInput): CircuitInput {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw errors.CIRCUIT_INPUT_INVALID('The input must be an object, with one field for each signal.')
  const signals = new Map<string, bigint[]>()
  function visit(name: string, path: string, value: unknown, depth: number): void {
    if (depth > MAX_DEPTH)
      throw errors.CIRCUIT_INPUT_INVALID(`The input is nested more than ${MAX_DEPTH} deep.`)
    if (Array.isArray(value))
      for (const [i, item] of value.entries()) visit(name, `${path}[${i}]`, item, depth + 1)
    else if (typeof value === 'object' && value !== null)
      for (const [field, item] of Object.entries(value))
        visit(`${path}.${field}`, `${path}.${field}`, item, depth + 1)
    else {
      if (!signals.has(name)) signals.set(name, [])
      signals.get(name)!.push(toBigint(name, value))
    }
  }
  for (const [name, value] of Object.entries(input)) visit(name, name, value, 0)
  return Object.fromEntries(signals)
}
