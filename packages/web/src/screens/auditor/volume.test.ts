import { expect, test } from 'vitest'
import { volumeOf } from './volume.js'

const DAY = 86_400

test('sums by the shortest period that fits, and keeps what is flagged apart', () => {
  const { period, bars } = volumeOf([
    { timestamp: 100 * DAY, amount: 5n, flags: [] },
    { timestamp: 110 * DAY, amount: 7n, flags: [{ rule: 'amount' }] },
    { timestamp: 111 * DAY - 1, amount: 1n, flags: [] },
  ])
  expect(period).toBe('day')
  expect(bars.filter(({ total }) => total > 0n)).toEqual([
    { start: 100 * DAY, total: 5n, flagged: 0n },
    { start: 110 * DAY, total: 8n, flagged: 7n },
  ])
})
