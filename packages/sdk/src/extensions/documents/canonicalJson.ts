import canonicalize from 'canonicalize'
import { quoteText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'

export const MAX_RECORD_DEPTH = 64

// The package is CommonJS, but its types describe an ES module.
const serialize = canonicalize as unknown as (value: unknown) => string

/** The RFC 8785 form of a JSON value. It refuses what JSON would drop or alter, such as a bigint or a Map. */
export function canonicalJson(value: unknown): string {
  check(value, '$', 0)
  return serialize(value)
}

function check(value: unknown, path: string, depth: number): void {
  const refuse = (cause: string): Error => errors.RECORD_INVALID(`The value at ${quoteText(path)} ${cause}.`)
  if (value === null || typeof value === 'boolean') return
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw refuse('is not a finite number')
  } else if (typeof value === 'string') {
    if (/\p{Cs}/u.test(value)) throw refuse('holds half of a surrogate pair')
  } else if (depth >= MAX_RECORD_DEPTH) {
    throw refuse(`is nested more than ${MAX_RECORD_DEPTH} deep`)
  } else if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) check(item, `${path}[${index}]`, depth + 1)
  } else if (typeof value === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    for (const [key, item] of Object.entries(value)) {
      check(key, path, depth)
      if (item !== undefined) check(item, `${path}.${key}`, depth + 1)
    }
  } else {
    throw refuse(`is not JSON (${typeof value})`)
  }
}
