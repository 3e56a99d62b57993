import type { Hex, TaskOptions } from '@sotto/protocol'
import { shortfallText } from '../base/amount/wordAmounts.js'
import { errors } from '../base/errors.js'
import type { TokenParameters } from '../base/token.js'
import { parseToken } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import type { PayBatch } from '../spend/batch/batchRows.js'
import type { SpendRequest } from '../spend/request.js'
import { defaultDeadline, parseRequest } from '../spend/request.js'
import { runSpend } from '../spend/runSpend.js'
import { assertAdmitted, refusalError } from '../wallet/policy/refusal.js'
import { getPayingPolicy } from './getPolicy.js'
import { type PayPlan, type PlanPaymentsParameters, planPayments } from './planPayments.js'

export type PayParameters = PlanPaymentsParameters &
  WaitOptions & {
    /** Names this run of these rows. It is required, since a run of many operations can stop halfway. */
    idempotencyKey: string
    /** For each token and id, the most that this call's fees may come to. Above it the run stops with PLAN_STALE. */
    maxFees?: readonly (TokenParameters & { amount: bigint })[]
    /** Called as each operation settles. */
    onPaid?: (batch: PayBatch & { txHash: Hex }) => void | Promise<void>
  }

/** `txHashes` are those that this call sent itself. Each batch has the hash that paid it, in this call or an earlier one. */
export type Paid = { batches: (PayBatch & { txHash: Hex })[]; txHashes: Hex[] }

/** Refuses before anyone is paid what would otherwise stop the run halfway. */
export async function checkPayPlan(
  context: SottoContext,
  { batches, totals, refused = [] }: PayPlan,
  options: TaskOptions,
): Promise<void> {
  if (totals.length === 0) return
  const deadline = await defaultDeadline((await openPortsToSpend(context)).pool)
  if (refused[0]) throw refusalError(refused[0].refusal)
  for (const { token, shortfall, amount, fees, available } of totals) {
    if (shortfall > 0n)
      throw errors.INSUFFICIENT_BALANCE(
        shortfallText('The wallet', { token, needed: available + shortfall, available, fees }),
        { token, needed: amount + fees, available },
      )
    const policy = await getPayingPolicy(context, { ...options, token })
    const unpaid = batches.filter((batch) => batch.token === token && !batch.txHash)
    if (policy)
      for (const { to } of unpaid.flatMap(({ payments }) => payments))
        assertAdmitted(policy.list, { party: 'recipient', address: to, deadline })
  }
}

/** Pays a checked plan's batches in turn. `onPaid` hears of those that another call paid meanwhile too. */
export async function payBatches(
  context: SottoContext,
  { batches }: PayPlan,
  options: Omit<PayParameters, 'rows' | 'idempotencyKey'> & Pick<SpendRequest, 'guard'>,
): Promise<Paid> {
  const { onPaid, onProgress, signal, timeout, guard } = options
  const allowances = options.maxFees?.map((each) => ({ ...each, token: parseToken(each.token) }))
  const total = batches.reduce((sum, { rows }) => sum + rows.length, 0)
  const paid: Paid = { batches: [], txHashes: [] }
  let done = 0
  for (const { isUnderWay: _, ...batch } of batches) {
    let { txHash } = batch
    if (!txHash) {
      onProgress?.({ step: 'pay', message: 'Paying', done, total })
      const allowance = allowances?.find(({ token, id = 0n }) => token === batch.token && id === batch.id)
      const request = {
        ...parseRequest(context, batch),
        onProgress,
        signal,
        timeout,
        guard,
        approval: allowance && { maxFees: allowance.amount },
      }
      const settled = await runSpend(await openPortsToSpend(context), request)
      txHash = settled.txHash
      if (!settled.resumed) paid.txHashes.push(txHash)
      if (allowance && !settled.resumed) allowance.amount -= settled.fees
      await onPaid?.({ ...batch, txHash })
    }
    paid.batches.push({ ...batch, txHash })
    done += batch.rows.length
  }
  return paid
}

/** Pays many people, 14 to an operation, or fewer under a sender's limit. However often it is run or interrupted, each row is paid once. */
export async function pay(context: SottoContext, parameters: PayParameters): Promise<Paid> {
  if (!parameters.idempotencyKey) throw errors.INVALID_ARGUMENT('`pay` needs an `idempotencyKey`.')
  const plan = await planPayments(context, parameters)
  await checkPayPlan(context, plan, { signal: parameters.signal })
  return payBatches(context, plan, parameters)
}
