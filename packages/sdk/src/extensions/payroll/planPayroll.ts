import { isSottoError, type TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { getPolicy } from '../../actions/getPolicy.js'
import { type PayBatch, type PayTotal, planPayments } from '../../actions/planPayments.js'
import type { SottoContext } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import { defaultDeadline, parseWithdrawal } from '../../spend/request.js'
import { askNodes } from '../../vault/askNodes.js'
import { readRegistry } from '../../vault/registry/readRegistry.js'
import { parseRegistered } from '../../vault/registry/resolveRecipient.js'
import { assertAdmitted } from '../../wallet/policy/refusal.js'
import { checkOverlap, noticeEarlierPayments } from './earlierRuns.js'
import { listRows } from './listRows.js'
import { type PayoutProblem, type PayoutRow, payoutRowsError } from './readPayoutFile.js'
import { identityOf, isPublic, loadRuns, type PayrollRow, runIdOf, toPayParameters } from './runRecord.js'

export type PlanPayrollParameters = TaskOptions & {
  rows: readonly PayoutRow<{ token: Address; id?: bigint }>[]
  /** The same rows are paid once under each name. Name each run of a file that recurs, as by its month. */
  run?: string | undefined
  /** The file's name. With it, an edit of a file that is already paid is refused, unless it is given a new `run`. */
  source?: string | undefined
  /** See `resolveRecipient`. */
  lookup?: 'whole' | 'direct' | undefined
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
  /** Each group of rows that pay one payee the same amount. */
  repeats: number[][]
  notices: string[]
}

/** Routes each row, checks them all, and finds those already paid. It sends nothing, and works with an empty wallet. */
export async function planPayroll(
  context: SottoContext,
  parameters: PlanPayrollParameters,
): Promise<Payroll> {
  const { run = '', source, lookup, onProgress, signal } = parameters
  const task = { onProgress, signal }
  const asked = parameters.rows
    .map(({ row, to, token, amount, memo }) => ({
      row,
      payee: to.address,
      token: token.token,
      id: token.id ?? 0n,
      amount,
      memo,
    }))
    .map((row) => ({ row, identity: identityOf(row) }))
    .sort((a, b) => Number(a.identity > b.identity) - Number(a.identity < b.identity))
    .map(({ row }) => row)
  const id = runIdOf(run, asked)
  const { own, ...others } = await loadRuns(context, id, { run, source })

  const registry = context.contracts.AddressRegistry
  const accounts = asked.map(({ payee }) => payee).filter((to): to is Address => isPublic({ to }))
  const registered =
    registry && accounts.length > 0
      ? await askNodes(context, (node) => readRegistry(node, { registry, accounts, lookup, ...task }))
      : new Map<string, string>()
  const rows: PayrollRow[] = asked.map((row) => ({ ...row, to: row.payee, public: false }))
  checkEach(rows, (row, i) => {
    const entry = registered.get(row.payee as Address)
    row.to = own?.rows[i]?.to ?? (entry ? parseRegistered(row.payee as Address, entry) : row.payee)
    row.public = isPublic(row)
    if (row.public) parseWithdrawal(context, row.token, { to: row.to as Address, amount: row.amount })
  })

  const { batches, totals } = await planPayments(context, { ...toPayParameters({ run, rows }), ...task })
  markPaid(rows, batches)
  const unpaid = rows.filter(({ txHash }) => !txHash)
  await checkLists(context, unpaid, task)
  if (!own) await checkOverlap(context, unpaid, others, task)

  const rerouted = unpaid.filter(
    ({ payee, to }) => (registered.get(payee as Address)?.toLowerCase() ?? payee) !== to,
  )
  const notices = [
    ...(own && rerouted.length > 0
      ? [
          `The registry has changed since this run began for ${listRows(rerouted)}. The run keeps to what it found then.`,
        ]
      : []),
    ...(await noticeEarlierPayments(context, rows, task)),
  ]
  return {
    id,
    run,
    source,
    rows,
    totals,
    operations: batches.filter(({ txHash }) => !txHash).length,
    repeats: findRepeats(rows),
    notices,
  }
}

export function markPaid(rows: PayrollRow[], batches: readonly PayBatch[]): void {
  for (const batch of batches) for (const index of batch.rows) rows[index]!.txHash = batch.txHash
}

function checkEach(rows: PayrollRow[], check: (row: PayrollRow, index: number) => void): void {
  const problems: PayoutProblem[] = []
  for (const [index, row] of rows.entries()) {
    try {
      check(row, index)
    } catch (error) {
      if (!isSottoError(error)) throw error
      problems.push({ row: row.row, code: error.code, message: error.message })
    }
  }
  if (problems.length > 0) throw payoutRowsError(problems)
}

async function checkLists(context: SottoContext, unpaid: PayrollRow[], task: TaskOptions): Promise<void> {
  const policies = new Map<Address, Awaited<ReturnType<typeof getPolicy>>>()
  for (const token of new Set(unpaid.map((row) => row.token)))
    policies.set(token, await getPolicy(context, { token, ...task }))
  const deadline = await defaultDeadline((await openPorts(context)).pool)
  checkEach(unpaid, (row) => {
    const policy = policies.get(row.token)
    if (policy && !row.public) assertAdmitted(policy.list, { party: 'recipient', address: row.to, deadline })
  })
}

function findRepeats(rows: PayrollRow[]): number[][] {
  const groups = new Map<string, number[]>()
  for (const row of rows.toSorted((a, b) => a.row - b.row)) {
    const key = identityOf({ ...row, payee: row.to, memo: '' })
    if (!groups.has(key)) groups.set(key, [])
    groups.get(key)!.push(row.row)
  }
  return [...groups.values()].filter(({ length }) => length > 1)
}
