import { isError, STANDARDS } from '@sotto/protocol/internal'
import type { Address, Hex } from 'viem'
import { pay } from '../../actions/pay.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { SottoContext } from '../../ports/context.js'
import { readVault } from '../../vault/askNodes.js'
import { getStandard } from '../../vault/getToken.js'
import { errors } from './errors.js'
import { listRows } from './listRows.js'
import { markPaid, type Payroll } from './planPayroll.js'
import { type PayoutProblem, payoutRowsError } from './readPayoutFile.js'
import { type PayrollRow, type RunRecord, saveRun, toPayParameters } from './runRecord.js'

export type RunPayrollParameters = WaitOptions & {
  /** From `planPayroll`. Its rows get their `txHash` as they are paid. */
  payroll: Payroll
  allowPublic?: boolean | undefined
  /** Called as each operation settles. */
  onPaid?: (() => void | Promise<void>) | undefined
}

/** Refuses a payroll that has public rows still to pay. */
export function assertPrivate({ rows }: Payroll): void {
  const open = rows.filter((row) => row.public && !row.txHash)
  if (open.length === 0) return
  const message = `Unregistered 0x addresses would be paid in public: ${listRows(open)}.`
  throw errors.PAYROLL_HAS_PUBLIC_ROWS(message, { rows: open.map(({ row }) => row) })
}

/** Pays the rows that are not yet paid, and returns this call's transactions. Plan and run again after any failure. */
export async function runPayroll(
  context: SottoContext,
  parameters: RunPayrollParameters,
): Promise<{ txHashes: Hex[] }> {
  const { payroll, allowPublic, onPaid, onProgress, ...options } = parameters
  const { rows, run, source } = payroll
  if (!allowPublic) assertPrivate(payroll)
  await checkWithdrawals(context, payroll)

  const record: RunRecord = {
    version: 1,
    run,
    source,
    rows: rows.map(({ row: _, public: __, txHash: ___, ...row }) => row),
  }
  // A run that the balance cannot cover is refused below, and must not fix its routes for a later one.
  const isCovered = payroll.totals.every(({ shortfall }) => shortfall === 0n)
  if (isCovered) await saveRun(context, record, 'unfinished')
  const report = (): void => {
    const done = rows.filter(({ txHash }) => txHash).length
    onProgress?.({ step: 'pay', message: `Paid ${done} of ${rows.length} rows`, done, total: rows.length })
  }
  const { batches, txHashes } = await pay(context, {
    ...toPayParameters(record),
    ...options,
    onProgress: (progress) => (progress.step === 'pay' ? report() : onProgress?.(progress)),
    async onPaid(batch) {
      markPaid(rows, [batch])
      await onPaid?.()
    },
  })
  markPaid(rows, batches)
  await saveRun(context, record, 'finished')
  return { txHashes }
}

/** A token's rules may refuse a public payee. Asked only now, since it names payees that the chain is about to show. */
async function checkWithdrawals(context: SottoContext, { rows, totals }: Payroll): Promise<void> {
  const problems: PayoutProblem[] = []
  for (const { token, id } of totals) {
    const isDue = (row: PayrollRow): boolean =>
      row.public && !row.txHash && row.token === token && row.id === id
    if (!rows.some(isDue)) continue
    const standard = STANDARDS.indexOf(await getStandard(context, token))
    const assetId = await readVault(context, { functionName: 'assetIdOf', args: [{ standard, token, id }] })
    for (const { row, to, amount } of assetId === 0n ? [] : rows.filter(isDue)) {
      await readVault(context, {
        functionName: 'checkWithdrawal',
        args: [assetId, to as Address, amount],
      }).catch((error) => {
        if (!isError(error, 'RULE_REFUSED')) throw error
        problems.push({ row, code: error.code, message: error.message })
      })
    }
  }
  if (problems.length > 0) throw payoutRowsError(problems)
}
