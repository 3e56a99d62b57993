import type { Asset, ErrorCode, TaskOptions } from '@sotto/protocol/internal'
import { hasCode, isSottoError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { getPayingPolicy } from '../../actions/getPolicy.js'
import type { PayPlan } from '../../actions/planPayments.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { SottoContext } from '../../ports/context.js'
import { mayNamePayouts, openPorts } from '../../ports/openPorts.js'
import { defaultDeadline } from '../../spend/request.js'
import { assertAdmitted, refusalError } from '../../wallet/policy/refusal.js'
import type { PayoutProblem } from './readPayoutFile.js'
import { payoutRowsError } from './readPayoutFile.js'
import type { PayrollRow } from './runRecord.js'

export function checkEach(rows: PayrollRow[], check: (row: PayrollRow, index: number) => void): void {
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

export async function checkLists(
  context: SottoContext,
  unpaid: PayrollRow[],
  task: TaskOptions,
): Promise<void> {
  const policies = new Map<Address, Awaited<ReturnType<typeof getPayingPolicy>>>()
  for (const token of new Set(unpaid.map((row) => row.token)))
    policies.set(token, await getPayingPolicy(context, { token, ...task }))
  const deadline = await defaultDeadline((await openPorts(context)).pool)
  checkEach(unpaid, (row) => {
    const policy = policies.get(row.token)
    if (policy && !row.public) assertAdmitted(policy.list, { party: 'recipient', address: row.to, deadline })
  })
}

/** The sender's own entry may refuse a row, as one above its limit. A frozen sender is no one row's fault. */
export function checkSender(
  rows: readonly PayrollRow[],
  places: readonly number[],
  { refused = [] }: PayPlan,
): void {
  const barred = refused.find(({ refusal }) => refusal.rule !== 'limit')
  if (barred) throw refusalError(barred.refusal)
  const numbers = new Map(places.map((place, i) => [place, rows[i]!.row]))
  const problems = refused.flatMap(({ rows: indices, refusal }) =>
    indices.map((index) => ({
      row: numbers.get(index)!,
      code: 'NOT_ALLOWED' satisfies ErrorCode,
      message: refusal.reason,
    })),
  )
  if (problems.length > 0) throw payoutRowsError(problems)
}

/** A token or its rules may refuse a public payee. The node learns of these payees, so ask only once they may be public. */
export async function checkPayouts(context: SottoContext, unpaid: readonly PayrollRow[]): Promise<void> {
  const ports = await openPorts(context)
  if (!mayNamePayouts(ports)) return
  const { pool } = ports
  const assets = new Map<string, Asset>()
  const problems: PayoutProblem[] = []
  for (const { row, to, token, id, amount } of unpaid.filter((each) => each.public)) {
    const asset = assets.get(`${token} ${id}`) ?? (await pool.currentAsset({ token, id }))
    assets.set(`${token} ${id}`, asset)
    if (asset.assetId === 0n) continue
    const payout = { asset: asset.assetId, recipient: to as Address, amount }
    const checked = await tryCatch(pool.checkPayout(payout).then(() => pool.checkDelivery(asset, payout)))
    if (checked.ok) continue
    if (!hasCode(checked.error, 'RULE_REFUSED', 'CONTRACT_REVERTED', 'INVALID_RECIPIENT')) throw checked.error
    problems.push({ row, code: checked.error.code, message: checked.error.message })
  }
  if (problems.length > 0) throw payoutRowsError(problems)
}
