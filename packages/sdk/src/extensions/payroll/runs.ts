import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import { withWallet } from '../../wallet/withWallet.js'
import type { RunChoices } from './chooseRun.js'
import { chooseRun, paidCount } from './chooseRun.js'
import type { Payroll } from './planPayroll.js'
import { pricePayroll } from './planPayroll.js'
import type { Run } from './readRuns.js'
import { findRun, readRuns } from './readRuns.js'
import type { RunStatus, SavedRun } from './runRecord.js'
import { saveRuns } from './runRecord.js'

export type PayrollRun = {
  id: string
  name: string
  source?: string | undefined
  status: RunStatus
  /** How many rows it has, how many are paid, and how many more are in an operation that may still land. */
  rows: number
  paid: number
  underWay: number
  /** In milliseconds since 1970. The first release recorded none. */
  startedAt?: number | undefined
}

export type RunParameters = TaskOptions & {
  /** A run's name, its id, or the first six or more characters of its id. */
  run: string
}

const summaryOf = (run: Run): PayrollRun => ({
  id: run.id,
  name: run.record.run,
  source: run.record.source,
  status: run.status,
  rows: run.rows.length,
  paid: paidCount(run),
  underWay: run.rows.filter(({ isUnderWay }) => isUnderWay).length,
  startedAt: run.record.startedAt,
})

/** The runs that this store has begun, newest first. With `unfinished`, only those. */
export async function getPayrollRuns(
  context: SottoContext,
  { unfinished, ...task }: TaskOptions & { unfinished?: boolean } = {},
): Promise<PayrollRun[]> {
  const ports = await openPorts(context)
  const isWanted = ({ status }: SavedRun): boolean => !unfinished || status === 'unfinished'
  return (await withWallet(ports, task, (wallet) => readRuns(ports, wallet, isWanted)))
    .filter(isWanted)
    .map(summaryOf)
}

/** Plans the rest of a run from its record, with no file. Its public rows were allowed when it began. */
export async function planPayrollRun(
  context: SottoContext,
  { run, accept, onlyUnpaid, atOnce, ...task }: RunParameters & RunChoices & { atOnce?: number | undefined },
): Promise<Payroll> {
  const ports = await openPorts(context)
  const chosen = await withWallet(ports, task, async (wallet) => {
    const own = findRun(await readRuns(ports, wallet), run)
    const rows = own.rows.map(({ isUnderWay: _, ...row }) => row)
    return chooseRun(ports, wallet, {
      run: own.record.run,
      source: own.record.source,
      rows,
      own,
      accept,
      onlyUnpaid,
    })
  })
  return pricePayroll(context, chosen, { ...task, atOnce, allowPublic: true })
}

/** Gives up a run's unpaid rows, and stops whoever is paying them. Rows that are `underWay` may land all the same. */
export async function abandonPayroll(
  context: SottoContext,
  { run: text, ...task }: RunParameters,
): Promise<PayrollRun> {
  const ports = await openPorts(context)
  return withWallet(ports, task, async (wallet) => {
    const run = findRun(await readRuns(ports, wallet), text)
    if (run.status === 'unfinished') run.status = 'abandoned'
    await saveRuns(wallet.rows, [run])
    return summaryOf(run)
  })
}
