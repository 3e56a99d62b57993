import type { TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { getHistory } from '../../actions/getHistory.js'
import type { PayPlan } from '../../actions/planPayments.js'
import { planPayments } from '../../actions/planPayments.js'
import { errors as core } from '../../base/errors.js'
import type { Warning } from '../../base/warnings.js'
import type { SottoContext } from '../../ports/context.js'
import { viewingKeysOf } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import type { PayTotal } from '../../spend/batch/priceBatches.js'
import { parseWithdrawal } from '../../spend/request.js'
import { askNodes } from '../../vault/askNodes.js'
import { readRegistry } from '../../vault/registry/readRegistry.js'
import { parseRegistered } from '../../vault/registry/resolveRecipient.js'
import { withWallet } from '../../wallet/withWallet.js'
import { checkEach, checkLists, checkPayouts, checkSender } from './checkRows.js'
import type { ChosenRun, RunBasis, RunChoices } from './chooseRun.js'
import { chooseRun, paidMarker } from './chooseRun.js'
import { earlierPayments, findRepeats, obstacles, rerouting } from './payrollWarnings.js'
import type { PayoutRow } from './readPayoutFile.js'
import type { PayrollRow, RunRecord } from './runRecord.js'
import { identityOf, isPublic, toPayParameters, unpaidOf } from './runRecord.js'

export type PlanPayrollParameters = TaskOptions &
  RunChoices & {
    rows: readonly PayoutRow<{ token: Address; id?: bigint }>[]
    /** The same rows are paid once under each name, in any letter case. Name each run of a file that recurs, as by its month. */
    run?: string | undefined
    /** The file's name, for the list of runs. A file of the same name is sooner taken for an edit. */
    source?: string | undefined
    /** See `resolveRecipient`. */
    lookup?: 'whole' | 'direct' | undefined
    /** Set it where `runPayroll` will have it, so that the token is asked about each public payee now. */
    allowPublic?: boolean | undefined
    /** As for `pay`. The run keeps to it. */
    atOnce?: number | undefined
  }

export type Payroll = {
  id: string
  run: string
  source?: string | undefined
  /** In the order of payment, which is not the file's. */
  rows: PayrollRow[]
  /** What is still to pay, by token. */
  totals: PayTotal[]
  operations: number
  /** The transactions that those take with their splits, and the waits for confirmations. A relayer may need fewer transactions. */
  transactions?: number
  rounds?: number
  atOnce?: number | undefined
  /** Each group of rows that pay one payee the same amount. */
  repeats: number[][]
  /** The messages of the warnings that stop nothing. */
  notices: string[]
  warnings: Warning[]
  basis?: RunBasis
}

const MAX_NAME_LENGTH = 200

async function routeRows(context: SottoContext, parameters: PlanPayrollParameters): Promise<PayrollRow[]> {
  const { lookup, onProgress, signal } = parameters
  const rows = parameters.rows
    .map(
      ({ row, to: { address }, token, amount, memo }): PayrollRow => ({
        row,
        payee: address,
        to: address,
        token: token.token,
        id: token.id ?? 0n,
        amount,
        memo,
        public: false,
      }),
    )
    .map((row) => ({ row, identity: identityOf(row) }))
    .sort((a, b) => Number(a.identity > b.identity) - Number(a.identity < b.identity))
    .map(({ row }) => row)
  const registry = context.contracts.AddressRegistry
  const accounts = rows.map(({ payee }) => payee).filter((to): to is Address => isPublic({ to }))
  const registered =
    registry && accounts.length > 0
      ? await askNodes(context, (node) =>
          readRegistry(node, { registry, accounts, lookup, onProgress, signal }),
        )
      : new Map<string, string>()
  checkEach(rows, (row) => {
    const entry = registered.get(row.payee as Address)
    row.to = entry ? parseRegistered(row.payee as Address, entry) : row.payee
    row.public = isPublic(row)
    if (row.public) parseWithdrawal(context, row.token, { to: row.to as Address, amount: row.amount })
  })
  return rows
}

/** Checks and prices the rows of a run that has been chosen. `routes` is where the registry would send each row now. */
export async function pricePayroll(
  context: SottoContext,
  chosen: ChosenRun,
  options: TaskOptions & {
    allowPublic?: boolean | undefined
    routes?: string[]
    atOnce?: number | undefined
  },
): Promise<Payroll> {
  const { id, rows, basis } = chosen
  const { allowPublic, routes, atOnce, onProgress, signal } = options
  const task = { onProgress, signal }
  const plan = await planRecord(context, basis.record, { ...task, atOnce })
  paidMarker(rows, basis.places)(plan.batches)
  const unpaid = unpaidOf(rows)
  await checkLists(context, unpaid, task)
  checkSender(rows, basis.places, plan)
  if (allowPublic) await checkPayouts(context, unpaid)
  const notices = [
    ...rerouting(rows.filter(({ to, txHash }, i) => !txHash && routes && routes[i] !== to)),
    ...earlierPayments(rows, await getHistory(context, task)),
  ]
  return {
    id,
    run: basis.record.run,
    source: basis.record.source,
    rows,
    totals: plan.totals,
    operations: plan.batches.filter(({ txHash }) => !txHash).length,
    transactions: plan.work?.transactions ?? 0,
    rounds: plan.work?.rounds ?? 0,
    atOnce,
    repeats: findRepeats(rows),
    notices: notices.map(({ message }) => message),
    warnings: [...chosen.warnings, ...notices, ...obstacles(unpaid, plan.totals, allowPublic)],
    basis,
  }
}

export const planRecord = async (
  context: SottoContext,
  record: RunRecord,
  task: TaskOptions & { atOnce?: number | undefined },
): Promise<PayPlan> =>
  record.rows.length === 0
    ? { batches: [], totals: [] }
    : planPayments(context, { ...toPayParameters(record), ...task })

/**
 * Routes each row, checks them all, and finds those already paid. It sends nothing, and works with an empty wallet. A
 * file that overlaps an unfinished run, or looks like an edit of a paid one, throws PAYROLL_OVERLAPS.
 */
export async function planPayroll(
  context: SottoContext,
  parameters: PlanPayrollParameters,
): Promise<Payroll> {
  const { run = '', source, accept, onlyUnpaid, allowPublic, atOnce, onProgress, signal } = parameters
  if (run.length > MAX_NAME_LENGTH)
    throw core.INVALID_ARGUMENT(`A run's name has at most ${MAX_NAME_LENGTH} characters.`)
  viewingKeysOf(context)
  const rows = await routeRows(context, parameters)
  const routes = rows.map(({ to }) => to)
  const ports = await openPorts(context)
  const chosen = await withWallet(ports, { onProgress, signal }, (wallet) =>
    chooseRun(ports, wallet, { run, source, accept, onlyUnpaid, rows: rows.map((row) => ({ ...row })) }),
  )
  return pricePayroll(context, chosen, { allowPublic, routes, atOnce, onProgress, signal })
}
