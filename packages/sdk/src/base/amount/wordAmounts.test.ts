import { expect, test } from 'vitest'
import { errors } from '../errors.js'
import { formatAmount } from './formatAmount.js'
import { inBaseUnits, shortfallText, wordError } from './wordAmounts.js'

const [BOND, USD, BROKEN] = ['1', '2', '3'].map((digit) => `0x${digit.repeat(40)}`)
const TOKENS = { [BOND]: ['BOND', 2], [USD]: ['USD', 6] }
const word = (error) =>
  wordError(
    error,
    async (token) => TOKENS[token] ?? Promise.reject(new Error('It has no decimals.')),
    (amount, [symbol, decimals]) => `${formatAmount(amount, decimals)} ${symbol}`,
  )

test.each([
  [
    `${shortfallText('The wallet', { token: BOND, needed: 60_007n, available: 0n, fees: 7n })} 3 of 9 rows are paid.`,
    'The wallet has 0 BOND available, and this needs 600.07 BOND, including 0.07 BOND in fees. 3 of 9 rows are paid.',
  ],
  [`It pays 7 base units of ${BOND}, and the fee is 9.`, 'It pays 0.07 BOND, and the fee is 0.09 BOND.'],
  [`${inBaseUnits(5n, USD)}, ${inBaseUnits(5n, BROKEN)}`, `0.000005 USD, 5 base units of ${BROKEN}`],
])('words each amount by its own token (%#)', async (message, worded) => {
  const error = await word(errors.NOT_ALLOWED(message, { limit: 5n, problems: [{ row: 2, message }] }))
  expect(error).toMatchObject({
    code: 'NOT_ALLOWED',
    message: worded,
    facts: { limit: 5n, problems: [{ row: 2, message: worded }] },
  })
})
