import fc from 'fast-check'
import { expect, test } from 'vitest'
import { canonicalJson } from './canonicalJson.js'
import { parseRecord } from './parseRecord.js'

const invalid = (message) => expect.objectContaining({ code: 'RECORD_INVALID', message })

test('sorts keys by UTF-16 units and prints numbers as ECMAScript does', () => {
  const record = parseRecord(
    '{ "b": [1E21, 1.50, -0], "\\ufb33": 1, "😀": 2, "10": 3, "9": 4, "__proto__": "\\u0041" }',
  )
  expect(canonicalJson(record)).toBe('{"10":3,"9":4,"__proto__":"A","b":[1e+21,1.5,0],"😀":2,"\ufb33":1}')
})

test('a canonical form reads back as itself', () => {
  const stable = (value) => canonicalJson(parseRecord(canonicalJson(value))) === canonicalJson(value)
  fc.assert(fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), stable), { seed: 8785 })
})

test.each([
  ['UTF-8 with a mark', Buffer.from('\ufeff{"é":1}')],
  ['UTF-16 with a mark', Buffer.from('\ufeff{"é":1}', 'utf16le')],
  ['big-endian UTF-16', Buffer.from('{"é":1}', 'utf16le').swap16()],
])('reads %s', (_, bytes) => expect(parseRecord(bytes)).toEqual({ é: 1 }))

test.each([
  ['{"a":{"a":1},\n"\\u0061":2}', 'Line 2 repeats the key "a".'],
  ['[9007199254740993]', 'Line 1 has the number 9007199254740993, which a double cannot hold.'],
  ['1.000000000000000001', 'Line 1 has the number 1.000000000000000001, which a double cannot hold.'],
  ['1e999', 'Line 1 has the number 1e999, which a double cannot hold.'],
  [`${'['.repeat(65)}${']'.repeat(65)}`, 'Line 1 is nested more than 64 deep.'],
  [Buffer.from('"é"', 'latin1'), 'The record is not valid UTF-8.'],
])('refuses to read %s', (text, message) => expect(() => parseRecord(text)).toThrow(invalid(message)))

test.each([
  [1n, 'is not JSON (bigint)'],
  [new Map(), 'is not JSON (object)'],
  [Number.NaN, 'is not a finite number'],
  ['\ud800', 'holds half of a surrogate pair'],
])('refuses to write case %#', (amount, cause) => {
  expect(() => canonicalJson({ rows: [{ amount }] })).toThrow(
    invalid(`The value at "$.rows[0].amount" ${cause}.`),
  )
})
