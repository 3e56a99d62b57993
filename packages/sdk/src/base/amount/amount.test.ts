import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatAmount } from './formatAmount.js'
import { parseAmount } from './parseAmount.js'

test.each([
  ['12.5', 12_500_000n],
  ['12.50', 12_500_000n],
  [' 12.5 ', 12_500_000n],
  ['\u200e+12,5', 12_500_000n],
  ['.5', 500_000n],
  ['5.', 5_000_000n],
  ['007', 7_000_000n],
  ['1.304', 1_304_000n],
  ['0,304', 304_000n],
  ['1304,530', 1_304_530_000n],
  ['1,304.53', 1_304_530_000n],
  ['1 304,53', 1_304_530_000n],
  ['1\u202f304,53', 1_304_530_000n],
  ['1.304,53', 1_304_530_000n],
  ["1'304.53", 1_304_530_000n],
  ['1’304', 1_304_000_000n],
  ['1,304,530', 1_304_530_000_000n],
  ['1.304.530', 1_304_530_000_000n],
  ['1,00,000.5', 100_000_500_000n],
  ['1.5000000000', 1_500_000n],
  ['1e-6', 1n],
  ['1,250E-03', 1_250n],
  ['1.30453E+03', 1_304_530_000n],
  ['2E+01', 20_000_000n],
  ['1.5e3', 1_500_000_000n],
])('reads %j', (text, amount) => expect(parseAmount(text, 6)).toBe(amount))

test.each([
  ['', 'AMOUNT_INVALID', 'is empty'],
  ['NaN', 'AMOUNT_INVALID', 'not a number'],
  ['Infinity', 'AMOUNT_INVALID', 'not a number'],
  ['0x10', 'AMOUNT_INVALID', 'not a number'],
  ['.', 'AMOUNT_INVALID', 'not a number'],
  ['$5', 'AMOUNT_INVALID', 'not a number'],
  ['10²', 'AMOUNT_INVALID', 'not a number'],
  ['1 5', 'AMOUNT_INVALID', 'not a number'],
  ['1,30,4', 'AMOUNT_INVALID', 'not a number'],
  ['12.03.2024', 'AMOUNT_INVALID', 'not a number'],
  ['1,304.530,1', 'AMOUNT_INVALID', 'not a number'],
  ['1'.repeat(401), 'AMOUNT_INVALID', 'over 400 characters'],
  ['-5', 'AMOUNT_NOT_POSITIVE', 'negative'],
  ['(5.00)', 'AMOUNT_NOT_POSITIVE', 'negative'],
  ['0.00', 'AMOUNT_NOT_POSITIVE', 'zero'],
  ['1,304', 'AMOUNT_AMBIGUOUS', '1304 or 1.304'],
  ['1.0000001', 'AMOUNT_TOO_PRECISE', 'has 7 decimals, and the token has 6'],
  ['1e-7', 'AMOUNT_TOO_PRECISE', 'has 7 decimals'],
  ['1.23457E+11', 'AMOUNT_ROUNDED', 'spreadsheet'],
  ['1,23457E11', 'AMOUNT_ROUNDED', 'spreadsheet'],
  ['1E+11', 'AMOUNT_ROUNDED', 'spreadsheet'],
  ['1.30E+03', 'AMOUNT_ROUNDED', 'spreadsheet'],
  ['1e999', 'AMOUNT_TOO_LARGE', 'more than a note'],
])('refuses %j', (text, code, cause) => {
  const refusal = expect.objectContaining({ code, message: expect.stringContaining(cause) })
  expect(() => parseAmount(text, 6)).toThrow(refusal)
})

test('a known decimal mark settles only what is ambiguous', () => {
  expect(parseAmount('1,304', 3, { decimalMark: '.' })).toBe(1_304_000n)
  expect(parseAmount('1,304', 3, { decimalMark: ',' })).toBe(1_304n)
  expect(parseAmount('1.304', 3, { decimalMark: ',' })).toBe(1_304_000n)
  expect(parseAmount('1.3', 3, { decimalMark: ',' })).toBe(1_300n)
  expect(() => parseAmount('1.304', 3, { decimalMark: 'unknown' })).toThrow('1304 or 1.304')
})

test('takes the largest value of a note, and no more', () => {
  expect(parseAmount(String(2n ** 128n - 1n), 0)).toBe(2n ** 128n - 1n)
  expect(() => parseAmount(String(2n ** 128n), 0)).toThrow('more than a note')
})

test('reads back whatever it formats', () => {
  const amounts = fc.bigInt({ min: 0n, max: 2n ** 128n - 1n })
  const roundTrip = fc.property(amounts, fc.nat(30), fc.boolean(), (amount, decimals, grouped) => {
    const text = formatAmount(amount, decimals, { grouped })
    expect(parseAmount(text, decimals, { decimalMark: '.', allowZero: true })).toBe(amount)
  })
  fc.assert(roundTrip, { seed: 1, numRuns: 500 })
  expect(formatAmount(-1_304_530_100n, 6, { grouped: true })).toBe('-1,304.5301')
})
