import { join, parse } from 'node:path'
import { hasCode } from '@sotto/protocol/internal'
import type { SottoContext } from '@sotto/sdk'
import { explainError, rehearse, SottoError } from '@sotto/sdk'
import { assertPrivate, shortId } from '@sotto/sdk/internal'
import { getPayrollRuns, type Payroll, runPayroll } from '@sotto/sdk/payroll'
import { Option } from 'commander'
import { writePrivateFile } from '../../home/files.js'
import { integerBetween } from '../../program/action.js'
import { count } from '../../program/output.js'
import type { Session } from '../../program/session.js'
import { DRY_RUN } from '../../spending/approve.js'
import { inWholeTokens } from '../../spending/intent.js'
import type { SendFlags } from '../../spending/spendIntent.js'
import type { TokenOf } from './report.js'
import { previewPayroll, toPayrollJson, toReceipts } from './report.js'

export type RunFlags = SendFlags & {
  allowPublic?: boolean
  receipts?: string
  onlyUnpaid?: boolean
  atOnce?: number
}

type Run = { payroll: Payroll; tokenOf: TokenOf; payer: string }

const RECEIPTS_INTERVAL_MS = 1_000

export const onlyUnpaidOption = (): Option =>
  new Option(
    '--only-unpaid',
    'it is an edit of the run that it overlaps: replace that run, and pay only what it has not',
  )

export const atOnceOption = (): Option =>
  new Option(
    '--at-once <count>',
    'the most operations of 14 rows under way together (default: 1024)',
  ).argParser(integerBetween(1, 1024))

const countPaid = ({ rows }: Payroll): number => rows.filter(({ txHash }) => txHash).length

function explainStop(thrown: unknown, payroll: Payroll, tokenOf: TokenOf): SottoError {
  const short = payroll.totals.find(({ token }) => token === explainError(thrown).facts.token)
  const error = explainError(short ? inWholeTokens(thrown, tokenOf(short)) : thrown)
  const paid = countPaid(payroll)
  if (paid === 0 || hasCode(error, 'PAYROLL_ABANDONED')) return error
  const message = `${error.message} ${paid} of ${payroll.rows.length} rows are paid, and the same command pays only the rest.`
  return new SottoError({ ...error, message })
}

/** Shows a payroll, asks, pays it and writes its receipts. */
export async function payRun(
  session: Session,
  sotto: SottoContext,
  flags: RunFlags,
  { payroll, tokenOf, payer }: Run,
): Promise<void> {
  const { allowPublic, timeout } = flags
  const { dryRun, yes } = session.flags
  const { id, rows, source = 'payroll' } = payroll
  const receipts =
    flags.receipts ?? join(session.home, 'receipts', `${parse(source).name}-${shortId(id)}.csv`)
  const writeReceipts = (rest: 'unpaid' | 'unconfirmed' = 'unconfirmed'): void =>
    writePrivateFile(receipts, toReceipts(payroll, tokenOf, rest))
  async function closeReceipts(): Promise<void> {
    writeReceipts()
    if (countPaid(payroll) === rows.length) return
    const runs = await getPayrollRuns(sotto, session.task).catch(() => undefined)
    const own = runs?.find((run) => run.id === id)
    if (runs && (!own || (own.underWay === 0 && own.paid === countPaid(payroll)))) writeReceipts('unpaid')
  }
  function finish(extra: object, text: string): void {
    const paid = countPaid(payroll)
    const runs = [
      {
        id,
        name: payroll.run,
        paid,
        rows: rows.length,
        status: paid === rows.length ? 'finished' : 'unfinished',
      },
    ]
    session.print({ ...toPayrollJson(payroll, tokenOf), runs, txHashes: [], ...extra }, text)
  }
  const stopped = (error: unknown): Promise<never> => Promise.reject(explainStop(error, payroll, tokenOf))

  if (payroll.operations === 0) {
    if (!dryRun) {
      await runPayroll(sotto, { payroll, ...session.task })
      writeReceipts()
    }
    const message = `This file is already paid: all ${count(rows.length, 'row')}. Nobody was paid now. To pay it again, give the run a new name with --run.`
    return finish({ alreadyPaid: true, message, receipts }, message)
  }
  const preview = previewPayroll(payroll, tokenOf, payer)
  const isReady =
    payroll.totals.every(({ shortfall }) => shortfall === 0n) &&
    (allowPublic || !rows.some((row) => row.public && !row.txHash))
  // A dry run names what is missing in its warnings, so that a file can be checked before the wallet is funded.
  if (dryRun && isReady)
    await rehearse(sotto, (context) => runPayroll(context, { payroll, allowPublic })).catch(stopped)
  if (!dryRun && !allowPublic && rows.some((row) => row.public && !row.txHash)) {
    session.note(preview)
    assertPrivate(payroll)
  }
  if (!(await session.confirm(preview))) return finish({ dryRun: true }, DRY_RUN)

  const due = rows.length - countPaid(payroll)
  writeReceipts()
  let writtenAt = Date.now()
  const onPaid = (): void => {
    if (Date.now() - writtenAt < RECEIPTS_INTERVAL_MS) return
    writeReceipts()
    writtenAt = Date.now()
  }
  const paid = await runPayroll(sotto, {
    payroll,
    allowPublic,
    timeout,
    onPaid,
    capFees: !yes,
    ...session.task,
  })
    .catch(stopped)
    .finally(closeReceipts)
  const others =
    due > paid.rows.length
      ? ` Another run of the command paid the other ${count(due - paid.rows.length, 'row')}.`
      : ''
  const upkeep =
    !others && payroll.transactions! > paid.txHashes.length ? ', not counting splits and merges' : ''
  finish(
    { txHashes: paid.txHashes, receipts },
    `Paid ${count(paid.rows.length, 'row')} in ${count(paid.txHashes.length, 'transaction')}${upkeep}.${others} Receipts: ${receipts}`,
  )
}
