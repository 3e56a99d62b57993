import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseAmount } from '../../../packages/sdk/src/base/amount/parseAmount.js'
import { anyText, holds, outcomesOf, uint } from './fuzz.fixture.js'

test.each([
  ['en-US', '.'],
  ['en-IN', '.'],
  ['de-CH', '.'],
  ['de-DE', ','],
  ['fr-FR', ','],
])('reads every amount as Intl writes it for %s', (locale, decimalMark) => {
  const { format } = new Intl.NumberFormat(locale, { maximumFractionDigits: 18 })
  holds(200, uint(128), fc.nat(127), fc.nat(18), (large, shift, decimals) => {
    const amount = large >> BigInt(shift)
    expect(parseAmount(format(`${amount}e-${decimals}`), decimals, { decimalMark, allowZero: true })).toBe(
      amount,
    )
  })
})

test('any text is refused, or read with every digit that it has and no other', () => {
  const pieces = [...'0015', '250', '123456', '9'.repeat(20), ...".,., '-+(", 'e', 'E+', 'e-', '\u200e']
  const texts = fc.oneof(
    { weight: 9, arbitrary: fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }) },
    anyText,
  )
  const significant = (text) =>
    text
      .replace(/e.*/i, '')
      .replace(/\D/g, '')
      .replace(/^0+|0+$/g, '')
  const outcomes = outcomesOf(
    5000,
    fc.tuple(texts, fc.nat(30)),
    ([text, decimals]) => parseAmount(text, decimals),
    (amount, [text, decimals]) => {
      expect(amount > 0n && amount < 2n ** 128n).toBe(true)
      expect(significant(String(amount))).toBe(significant(text))
      // Where JavaScript reads the text too, the two agree on where the point is.
      if (Number(text)) expect(Number(`${amount}e-${decimals}`)).toBe(Number(text))
    },
  )
  const causes = ['AMBIGUOUS', 'INVALID', 'NOT_POSITIVE', 'ROUNDED', 'TOO_LARGE', 'TOO_PRECISE']
  expect(outcomes).toEqual([...causes.map((cause) => `AMOUNT_${cause}`), 'read'])
})
