import type { Progress, TaskOptions } from '@sotto/protocol'
import type { Hex } from 'viem'
import { checkPayPlan, payBatches } from '../../actions/pay.js'
import { errors as core } from '../../base/errors.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { feeCeiling } from '../../operation/paymentPlan.js'
import type { SottoContext } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { openPorts } from '../../ports/openPorts.js'
import { withRows } from '../../wallet/withRows.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { withWallet } from '../../wallet/withWallet.js'
import { checkPayouts } from './checkRows.js'
import type { ChosenRun } from './chooseRun.js'
import { chooseRun, isAsPlanned, paidCount, paidMarker, readRelatedRuns } from './chooseRun.js'
import { errors } from './errors.js'
import { findOverlaps } from './findOverlaps.js'
import { listRows } from './listRows.js'
import { type Payroll, planRecord } from './planPayroll.js'
import type { Run } from './readRuns.js'
import type { PayrollRow, RunRecord } from './runRecord.js'
import { isAbandoned, saveRuns, unpaidOf } from './runRecord.js'

export type RunPayrollParameters = WaitOptions & {
  /** From `planPayroll`. Its rows get their `txHash` as they are paid. */
  payroll: Payroll
  allowPublic?: boolean | undefined
  /** Stops with PLAN_STALE before the fees in any token pass those of the plan by more than a quarter. */
  capFees?: boolean | undefined
  /** Called as each operation settles. */
  onPaid?: (() => void | Promise<void>) | undefined
}

function timeLeftText(seconds: number | undefined): string {
  if (!seconds) return ''
  return seconds < 90
    ? `, about ${Math.ceil(seconds / 5) * 5} s left`
    : `, about ${Math.round(seconds / 60)} min left`
}

/** Refuses a payroll that has public rows still to pay. */
export function assertPrivate({ rows }: Payroll): void {
  const open = rows.filter((row) => row.public && !row.txHash)
  if (open.length === 0) return
  const message = `Unregistered 0x addresses would be paid in public: ${listRows(open)}.`
  throw errors.PAYROLL_HAS_PUBLIC_ROWS(message, { rows: open.map(({ row }) => row) })
}

/** Rows that a program has changed since they were planned are a file like any other, and meet the same checks. */
async function chosenRunOf(
  ports: Ports,
  { id, run, source, rows, basis }: Payroll,
  task: TaskOptions,
): Promise<ChosenRun> {
  if (isAsPlanned(rows, basis)) return { id, rows, basis, warnings: [] }
  for (const row of rows) row.txHash = undefined
  return withWallet(ports, task, (wallet) => chooseRun(ports, wallet, { run, source, rows }))
}

/** Records the run, and ends those that it replaces, unless another has got in its way since it was planned. */
async function beginRun(
  ports: Ports,
  wallet: Wallet,
  { id, rows, basis: { record, seen } }: ChosenRun,
): Promise<RunRecord> {
  const unpaid = unpaidOf(rows)
  const runs = await readRelatedRuns(ports, wallet, rows)
  const replaced = runs.filter(
    (run) => record.replaces?.includes(run.id) && run.id !== id && run.status !== 'finished',
  )
  const own = runs.find((run) => run.id === id)
  const hasMoved = (run: Run): boolean =>
    paidCount(run) !== seen[run.id] || run.rows.some(({ isUnderWay }) => isUnderWay)
  const unseen = runs.filter((run) => !(run.id in seen) && run !== own)
  const isOvertaken = runs.some((run) => run !== own && record.replaces?.includes(run.id) && hasMoved(run))
  if (
    unpaid.length > 0 &&
    (isOvertaken ||
      unseen.some((run) => run.record.replaces?.includes(id)) ||
      findOverlaps(unseen, { ...record, rows: unpaid }).length > 0)
  )
    throw core.PLAN_STALE(
      'Another run with some of the same payees has begun or gone on since this one was planned. Nobody was paid now.',
    )

  const { startedAt = Date.now(), startBlock = wallet.head.block } = own?.record ?? record
  // A record of version 1 has no start of its own, and its first payment stands for one.
  const begun = record.version === 1 ? record : { ...record, startedAt, startBlock }
  await saveRuns(wallet.rows, [
    ...replaced.map((run) => ({ ...run, status: 'abandoned' as const })),
    ...(record.rows.length > 0 ? [{ id, status: 'unfinished' as const, record: begun }] : []),
  ])
  return begun
}

/**
 * Pays the rows that are not yet paid. It returns the transactions that this call sent, and the rows that they paid.
 * Plan and run again after any failure.
 */
export async function runPayroll(
  context: SottoContext,
  parameters: RunPayrollParameters,
): Promise<{ txHashes: Hex[]; rows: PayrollRow[] }> {
  const { payroll, allowPublic, capFees, onPaid, onProgress, signal, timeout } = parameters
  if (!allowPublic) assertPrivate(payroll)
  const ports = await openPorts(context)
  const chosen = await chosenRunOf(ports, payroll, { signal })
  const { id, rows, basis } = chosen
  const markPaid = paidMarker(rows, basis.places)
  const plan = await planRecord(context, basis.record, { signal, atOnce: payroll.atOnce })
  markPaid(plan.batches)
  await checkPayouts(context, unpaidOf(rows))
  await checkPayPlan(context, plan, { signal })
  const record = await withWallet(ports, { signal }, (wallet) => beginRun(ports, wallet, chosen))

  let paid: Progress | undefined
  // Hundreds of operations report at once, so their steps are told by the count of rows and proofs.
  function report(progress: Progress): void {
    const { step, done = 0, total = 0, secondsLeft } = progress
    if (step === 'pay') {
      const count = rows.length - total + done
      const detail = payroll.operations > 1 && done < total ? `. ${progress.message}` : ''
      const message = `Paid ${count} of ${rows.length} rows${timeLeftText(secondsLeft)}${detail}`
      paid = { step, message, done: count, total: rows.length, secondsLeft }
    }
    if (step === 'pay') onProgress?.(paid!)
    else if (!paid || payroll.operations < 2 || total > 0) onProgress?.(progress)
    else onProgress?.({ ...paid, step })
  }
  const { batches, txHashes } = await payBatches(context, plan, {
    signal,
    timeout,
    atOnce: payroll.atOnce,
    maxFees: capFees
      ? payroll.totals.map((total) => ({
          ...total,
          amount: feeCeiling({ relayerFee: total.fees, protocolFee: 0n }),
        }))
      : undefined,
    async guard(stored) {
      if (await isAbandoned(stored, id)) throw errors.PAYROLL_ABANDONED()
    },
    onProgress: report,
    async onPaid(batch) {
      markPaid([batch])
      await onPaid?.()
    },
  })
  const hashes: Hex[] = []
  for (const batch of batches) for (const index of batch.rows) hashes[index] = batch.txHash
  if (record.rows.length > 0)
    await withRows(ports, (stored) =>
      saveRuns(stored, [{ id, status: 'finished', record: { ...record, txHashes: hashes } }]),
    )
  const own = new Set<Hex | undefined>(txHashes)
  return { txHashes, rows: rows.filter(({ txHash }) => own.has(txHash)) }
}
