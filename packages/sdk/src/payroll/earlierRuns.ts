import type { TaskOptions } from '@sotto/protocol'
import { getHistory } from '../actions/getHistory.js'
import { getOperations } from '../actions/getOperations.js'
import { planPayments } from '../actions/planPayments.js'
import type { SottoContext } from '../client/context.js'
import { errors } from './errors.js'
import { listRows } from './listRows.js'
import { identityOf, type PayrollRow, type RunRecord, type RunRow, toPayParameters } from './runRecord.js'

/** A file that was edited after a crash is a new run, and would pay again whoever the old one reached. */
export async function checkOverlap(
  context: SottoContext,
  unpaid: PayrollRow[],
  unfinished: RunRecord[],
  task: TaskOptions,
): Promise<void> {
  if (unfinished.length === 0) return
  const mayStillLand = (await getOperations(context, task)).some(({ status }) => status === 'pending')
  const paymentOf = (row: RunRow): string => identityOf({ ...row, amount: 0n, memo: '' })
  const reached = new Set<string>()
  for (const record of unfinished) {
    const { batches } = await planPayments(context, { ...toPayParameters(record), ...task })
    const left = batches.filter(({ txHash }) => !txHash)
    if (left.length === 0) continue
    for (const batch of batches) {
      if (batch.txHash || (mayStillLand && batch === left[0]))
        for (const index of batch.rows) reached.add(paymentOf(record.rows[index]!))
    }
  }
  const again = unpaid.filter((row) => reached.has(paymentOf(row)))
  if (again.length > 0)
    throw errors.PAYROLL_OVERLAPS(
      `An unfinished run of another file has already paid the payees of ${listRows(again, Number.POSITIVE_INFINITY)}.`,
      { rows: again.map(({ row }) => row) },
    )
}

export async function noticeEarlierPayments(
  context: SottoContext,
  rows: PayrollRow[],
  task: TaskOptions,
): Promise<string[]> {
  const ownHashes = new Set(rows.map(({ txHash }) => txHash))
  const lastPaid = new Map<string, number>()
  for (const { direction, txHash, asset, to, amount, memo = '', timestamp } of (
    await getHistory(context, task)
  ).toReversed()) {
    if (direction === 'out' && to && !ownHashes.has(txHash))
      lastPaid.set(identityOf({ ...asset, payee: to, amount, memo }), timestamp)
  }
  const timeOf = (row: PayrollRow): number =>
    lastPaid.get(identityOf({ ...row, payee: row.to, memo: row.public ? '' : row.memo })) ?? 0
  const alike = rows.filter((row) => !row.txHash && timeOf(row) > 0)
  if (alike.length === 0) return []
  const latest = new Date(1000 * Math.max(...alike.map(timeOf))).toISOString().slice(0, 10)
  return [`This wallet has made the same payment before for ${listRows(alike)}, most recently on ${latest}.`]
}
