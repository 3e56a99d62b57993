import { expect, test } from 'vitest'
import { readState } from './readState.js'

const rows = Array.from({ length: 1_200 }, (_, i) => [
  `notes/"${i}]`,
  Buffer.alloc(900, i).toString('base64'),
])
const state = { format: 'sotto-wallet-state', version: 1, rows }
const read = (text) =>
  [...readState(text)].map(([key, sealed]) => [key, Buffer.from(sealed).toString('base64')])
const text = JSON.stringify(state)

test('reads a large state a row at a time, however it is laid out', () => {
  expect(read(text)).toEqual(rows)
  expect(read(`${JSON.stringify({ rows, version: 1, format: state.format }, null, 2)}\n`)).toEqual(rows)
})

test.each([
  [text.slice(0, -5), 'MALFORMED_DATA'],
  [text.slice(0, text.lastIndexOf(',[')), 'MALFORMED_DATA'],
  [`${text.slice(0, text.lastIndexOf(',['))},`, 'MALFORMED_DATA'],
  [text.replace('"],[', '"]],['), 'MALFORMED_DATA'],
  [text.replace('"version":1', '"version":2'), 'UNSUPPORTED_VERSION'],
  [text.replace('"rows":[', `"rows":[${'{},'.repeat(99)}`), 'MALFORMED_DATA'],
])('refuses a large one that is cut short, damaged or too new (%#)', (damaged, code) => {
  expect(() => read(damaged)).toThrow(expect.objectContaining({ code }))
})
