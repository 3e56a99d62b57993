import type { FlaggedEntry } from '@sotto/sdk/compliance'

export type Bar = { start: number; total: bigint; flagged: bigint }

const FEWEST_BARS = 10
const MOST_BARS = 30

const PERIODS = {
  minute: 60,
  hour: 3_600,
  day: 86_400,
  week: 604_800,
  '30 days': 2_592_000,
  '365 days': 31_536_000,
}

/** Sums entries, given oldest first, over the shortest period that fits them all in the chart. */
export function volumeOf(entries: readonly Pick<FlaggedEntry, 'timestamp' | 'amount' | 'flags'>[]): {
  period: string
  bars: Bar[]
} {
  const [first, last] = [entries[0]!.timestamp, entries.at(-1)!.timestamp]
  const [period, seconds] =
    Object.entries(PERIODS).find(([, length]) => (last - first) / length < MOST_BARS - 1) ??
    Object.entries(PERIODS).at(-1)!
  const count = Math.min(MOST_BARS, Math.max(FEWEST_BARS, Math.ceil((last - first) / seconds) + 1))
  const origin = Math.floor(last / seconds) - count + 1
  const bars = Array.from(
    { length: count },
    (_, index): Bar => ({ start: (origin + index) * seconds, total: 0n, flagged: 0n }),
  )
  for (const { timestamp, amount, flags } of entries) {
    const bar = bars[Math.max(0, Math.floor(timestamp / seconds) - origin)]!
    bar.total += amount
    if (flags.length > 0) bar.flagged += amount
  }
  return { period, bars }
}
