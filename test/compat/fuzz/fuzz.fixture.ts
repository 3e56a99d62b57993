import { isSottoError, toHex } from '@sotto/protocol/internal'
import fc from 'fast-check'

/** Checks a property on the same inputs at every run. FUZZ_SEED and FUZZ_TIMES make a longer search. */
export function holds(runs, ...arbitrariesThenCheck) {
  const { FUZZ_SEED = 1, FUZZ_TIMES = 1 } = process.env
  fc.assert(fc.property(...arbitrariesThenCheck), {
    seed: Number(FUZZ_SEED),
    numRuns: runs * Number(FUZZ_TIMES),
  })
}

/**
 * Gives `read` each input, and `check` each value that it returns. Any exception but a Sotto error fails.
 * Returns what came of them, `read` or a code, so that a test shows that its inputs reach every outcome.
 */
export function outcomesOf(runs, inputs, read, check = () => {}) {
  const outcomes = new Set()
  holds(runs, inputs, (input) => {
    let value
    try {
      value = read(input)
    } catch (error) {
      if (!isSottoError(error)) throw error
      return void outcomes.add(error.code)
    }
    outcomes.add('read')
    check(value, input)
  })
  return [...outcomes].sort()
}

export const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' })

export const hex = (least, most) => bytes(least, most).map(toHex)

export const uint = (bits) => fc.bigInt({ min: 0n, max: 2n ** BigInt(bits) - 1n })

export const anyText = fc.string({ unit: 'binary' })

/** fast-check favours small numbers, and damage must fall everywhere. */
export const placeIn = (length) => fc.noBias(fc.nat(length))

const splices = (length, inserted) =>
  fc.tuple(placeIn(length), fc.oneof(fc.nat(4), fc.constant(length)), inserted)

/** `text` with a few characters, or its whole end, replaced. */
export const damagedText = (text) =>
  splices(
    text.length,
    fc.oneof(fc.string({ maxLength: 3 }), fc.string({ unit: 'binary', maxLength: 2 })),
  ).map(([at, removed, inserted]) => text.slice(0, at) + inserted + text.slice(at + removed))

export const damagedBytes = (data) =>
  fc.oneof(
    fc.tuple(placeIn(data.length - 1), fc.nat(255)).map(([at, byte]) => data.with(at, byte)),
    splices(data.length, bytes(0, 4)).map(([at, removed, inserted]) =>
      Uint8Array.of(...data.subarray(0, at), ...inserted, ...data.subarray(at + removed)),
    ),
  )

const pathsOf = (json) => [
  [],
  ...Object.entries(json instanceof Object ? json : {}).flatMap(([key, value]) =>
    pathsOf(value).map((path) => [key, ...path]),
  ),
]

const withValue = (json, [key, ...path], value) =>
  key === undefined
    ? value
    : Object.assign(Array.isArray(json) ? [...json] : { ...json }, {
        [key]: withValue(json[key], path, value),
      })

const ODD_VALUES = [
  ...[undefined, null, true, [], {}, { toString: 0 }, 0, 2, -1, 1.5, 2 ** 53],
  ...['', '0', '-1', '1e3', ' 1', '9'.repeat(78), '9'.repeat(2000), '0x', '0x0', 'http://', '__proto__'],
  ...[20, 32, 64].flatMap((length) => ['00', 'ff'].map((byte) => `0x${byte.repeat(length)}`)),
]

/** Well-formed JSON with one value missing or wrong, which gets past the syntax to the checks behind it. */
export const damagedJson = (json) =>
  fc
    .tuple(
      fc.noBias(fc.constantFrom(...pathsOf(json))),
      fc.oneof(
        { weight: 4, arbitrary: fc.noBias(fc.constantFrom(...ODD_VALUES)) },
        fc.jsonValue({ maxDepth: 1 }),
      ),
    )
    .map(([path, value]) => JSON.stringify(withValue(json, path, value) ?? null))
