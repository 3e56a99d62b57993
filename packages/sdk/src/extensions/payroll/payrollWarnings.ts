import type { Warning } from '../../base/warnings.js'
import { warning } from '../../base/warnings.js'
import type { PayTotal } from '../../spend/batch/priceBatches.js'
import type { HistoryEntry } from '../../wallet/state.js'
import { listRows } from './listRows.js'
import type { PayrollRow } from './runRecord.js'
import { identityOf } from './runRecord.js'

/** Each group of rows that pay one payee the same amount. */
export function findRepeats(rows: PayrollRow[]): number[][] {
  const groups = new Map<string, number[]>()
  for (const row of rows.toSorted((a, b) => a.row - b.row)) {
    const key = identityOf({ ...row, payee: row.to, memo: '' })
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(row.row)
  }
  return [...groups.values()].filter(({ length }) => length > 1)
}

export function earlierPayments(rows: readonly PayrollRow[], history: readonly HistoryEntry[]): Warning[] {
  const ownHashes = new Set(rows.map(({ txHash }) => txHash))
  const lastPaid = new Map<string, number>()
  for (const { direction, txHash, asset, to, amount, memo = '', timestamp } of history.toReversed())
    if (direction === 'out' && to && !ownHashes.has(txHash))
      lastPaid.set(identityOf({ ...asset, payee: to, amount, memo }), timestamp)
  const timeOf = (row: PayrollRow): number =>
    lastPaid.get(identityOf({ ...row, payee: row.to, memo: row.public ? '' : row.memo })) ?? 0
  const alike = rows.filter((row) => !row.txHash && timeOf(row) > 0)
  if (alike.length === 0) return []
  const latest = new Date(1000 * Math.max(...alike.map(timeOf))).toISOString().slice(0, 10)
  return [
    warning(
      'REPEATS_PAYMENT',
      `This wallet has made the same payment before for ${listRows(alike)}, most recently on ${latest}.`,
    ),
  ]
}

export const rerouting = (rows: readonly PayrollRow[]): Warning[] =>
  rows.length === 0
    ? []
    : [
        warning(
          'PAYROLL_REROUTED',
          `The registry has changed since this run began for ${listRows(rows)}. The run keeps to what it found then.`,
        ),
      ]

/** What `runPayroll` would refuse. A plan allows these, so that a file can be checked with an empty wallet. */
export function obstacles(
  unpaid: readonly PayrollRow[],
  totals: readonly PayTotal[],
  allowPublic: boolean | undefined,
): Warning[] {
  const open = allowPublic ? [] : unpaid.filter((row) => row.public)
  return [
    ...totals.flatMap(({ token, shortfall }) =>
      shortfall > 0n
        ? warning('PAYROLL_SHORT', `The wallet holds too little of ${token}.`, {
            token,
            shortfall: String(shortfall),
          })
        : [],
    ),
    ...(open.length > 0
      ? [
          warning(
            'PAYROLL_HAS_PUBLIC_ROWS',
            `Unregistered 0x addresses would be paid in public: ${listRows(open)}.`,
          ),
        ]
      : []),
  ]
}
