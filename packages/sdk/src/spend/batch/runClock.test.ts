import { afterEach, expect, test, vi } from 'vitest'
import { runClock } from './runClock.js'

afterEach(() => vi.useRealTimers())

test('the time left is the proofs that are left at their pace, and a wait for each round that is left', () => {
  vi.useFakeTimers()
  const clock = runClock({ operations: 11, rounds: 3 }, () => {})
  const split = clock.begin()
  vi.advanceTimersByTime(2_000)
  split.made()
  expect(clock.secondsLeft()).toBeUndefined()
  vi.advanceTimersByTime(36_000)
  split.settled()
  expect(clock.secondsLeft()).toBe(10 * 2 + 2 * 36)
  const [first, second] = [clock.begin(), clock.begin()]
  for (const operation of [first, second]) vi.advanceTimersByTime(2_000) && operation.made()
  expect(clock.secondsLeft()).toBe(8 * 2 + 2 * 36)
})
