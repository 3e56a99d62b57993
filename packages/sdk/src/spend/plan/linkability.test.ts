import { expect, test } from 'vitest'
import { linkability } from './linkability.js'

const DEPOSITOR = '0x00000000000000000000000000000000000000aB'
const deposit = { amount: 1000n, timestamp: 0, note: { position: 0 } }
const careful = {
  deposits: [deposit, { ...deposit, amount: 300n }],
  depositors: [DEPOSITOR],
  amount: 700n,
  to: '0xcd',
  now: 3600,
  treeSize: 21,
}

test('a careful withdrawal draws no warning', () => {
  expect(linkability(careful)).toEqual([])
  expect(linkability({ ...careful, amount: 979n })).toEqual([])
  expect(linkability({ ...careful, deposits: [], treeSize: 1 })).toEqual([])
})

test.each([
  [{ to: DEPOSITOR.toLowerCase() }, 'It goes to an account that deposited'],
  [{ submitter: DEPOSITOR }, 'The account that pays the network fee'],
  [{ amount: 980n }, 'The amount nearly matches'],
  [{ amount: 1300n }, 'The amount nearly matches'],
  [{ now: 3599 }, 'less than an hour ago'],
  [{ treeSize: 20 }, 'no crowd to hide in'],
])('%o draws its one warning', (change, warning) => {
  expect(linkability({ ...careful, ...change })).toEqual([expect.stringContaining(warning)])
})
