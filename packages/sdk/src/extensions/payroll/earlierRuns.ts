import type { TaskOptions } from '@sotto/protocol'
import { getHistory } from '../../actions/getHistory.js'
import { getOperations } from '../../actions/getOperations.js'
import { planPayments } from '../../actions/planPayments.js'
import type { SottoContext } from '../../ports/context.js'
import { errors } from './errors.js'
import { listRows } from './listRows.js'
import {
  identityOf,
  type PayrollRow,
  type RunRecord,
  type RunRow,
  type Runs,
  toPayParameters,
} from './runRecord.js'

const payeeOf = (row: RunRow): string => identityOf({ ...row, amount: 0n, memo: '' })

/** An edited file is a new run, and would pay again whoever the old one reached. */
export async function checkOverlap(
  context: SottoContext,
  unpaid: PayrollRow[],
  { unfinished, finished }: Runs,
  task: TaskOptions,
): Promise<void> {
  const refuseAny = (again: PayrollRow[], cause: string): void => {
    if (again.length === 0) return
    const message = `${cause} ${listRows(again, Number.POSITIVE_INFINITY)}.`
    throw errors.PAYROLL_OVERLAPS(message, { rows: again.map(({ row }) => row) })
  }
  const reached = await payeesReached(context, unfinished, task)
  refuseAny(
    unpaid.filter((row) => reached.has(payeeOf(row))),
    'An unfinished run of another file has already paid the payees of',
  )
  const paid = new Set(finished.flatMap(({ rows }) => rows.map(identityOf)))
  refuseAny(
    unpaid.filter((row) => paid.has(identityOf(row))),
    'An earlier version of this file has already paid',
  )
}

async function payeesReached(
  context: SottoContext,
  unfinished: RunRecord[],
  task: TaskOptions,
): Promise<Set<string>> {
  if (unfinished.length === 0) return new Set()
  const mayStillLand = (await getOperations(context, task)).some(({ status }) => status === 'pending')
  const reached = new Set<string>()
  for (const record of unfinished) {
    const { batches } = await planPayments(context, { ...toPayParameters(record), ...task })
    const next = batches.find(({ txHash }) => !txHash)
    const sent = batches.filter((batch) => batch.txHash || (mayStillLand && batch === next))
    for (const index of sent.flatMap(({ rows }) => rows)) reached.add(payeeOf(record.rows[index]!))
  }
  return reached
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
