import fc from 'fast-check'
import { expect, test } from 'vitest'
import { largestPayouts, protocolFee } from './costs.js'
import { selectNotes } from './selectNotes.js'

const select = (values, amount, slots = 2, pin = -1) => {
  const notes = values.map((value) => ({ value: BigInt(value) }))
  return selectNotes({ notes, amount: BigInt(amount), slots, pinned: notes[pin] })?.map(({ value }) =>
    Number(value),
  )
}

test('takes the smallest note that is enough, else the fewest, else nothing', () => {
  expect(select([50, 10, 20], 15)).toEqual([20])
  expect(select([50, 10, 20], 60)).toEqual([50, 20])
  expect(select([50, 10, 20], 75)).toBeUndefined()
  expect(select([50, 10, 20], 75, 16)).toEqual([50, 20, 10])
})

test('a pile of dust neither blocks a payment nor stays for ever', () => {
  expect(select([...Array(500).fill(1), 100], 60)).toEqual([100, 1])
})

test('a pinned note comes first, even where another would do alone', () => {
  expect(select([50, 10], 40, 2, 1)).toEqual([10, 50])
})

test('sending all pays out the most that the balance covers with its fee', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 7n), fc.bigInt(0n, 100n), (budget, bps) => {
      const most = largestPayouts(budget, bps)
      expect(most + protocolFee(most, bps)).toBeLessThanOrEqual(budget)
      expect(most + 1n + protocolFee(most + 1n, bps)).toBeGreaterThan(budget)
    }),
    { seed: 4, numRuns: 1000 },
  )
})
