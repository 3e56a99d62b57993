import type { LedgerEntry } from './ledger.js'

export type Thresholds = {
  /** Flags an entry of more than this many base units. */
  amount?: bigint | undefined
  /** Flags an entry that brings what one party sent, or received, within `seconds` above `total`. */
  rolling?: { total: bigint; seconds: number } | undefined
}

/** `total` is the amount, or the party's rolling total with this entry in it. */
export type Flag = { rule: 'amount' | 'rolling-sent' | 'rolling-received'; total: bigint }

export type FlaggedEntry = LedgerEntry & { flags: Flag[] }

type Window = { entries: LedgerEntry[]; start: number; total: bigint }

/** Assumes that `entries` are in the chain's order and not yet filtered, so that each window is whole. */
export function flagEntries(
  entries: readonly LedgerEntry[],
  { amount, rolling }: Thresholds,
): FlaggedEntry[] {
  const windows = new Map<string, Window>()

  function roll(key: string, entry: LedgerEntry, seconds: number): bigint {
    if (!windows.has(key)) windows.set(key, { entries: [], start: 0, total: 0n })
    const window = windows.get(key)!
    window.entries.push(entry)
    window.total += entry.amount
    while (window.entries[window.start]!.timestamp <= entry.timestamp - seconds)
      window.total -= window.entries[window.start++]!.amount
    return window.total
  }

  return entries.map((entry) => {
    const flags: Flag[] = []
    if (entry.kind === 'fee') return { ...entry, flags }
    if (amount !== undefined && entry.amount > amount) flags.push({ rule: 'amount', total: entry.amount })
    for (const [rule, party] of [
      ['rolling-sent', entry.from],
      ['rolling-received', entry.to],
    ] as const) {
      const total = rolling && roll(`${rule} ${party} ${entry.assetId}`, entry, rolling.seconds)
      if (total && total > rolling!.total) flags.push({ rule, total })
    }
    return { ...entry, flags }
  })
}
