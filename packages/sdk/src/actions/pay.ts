import type { Hex } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import { defaultDeadline } from '../spend/request.js'
import { assertAdmitted } from '../wallet/policy/refusal.js'
import { getOperations } from './getOperations.js'
import { getPolicy } from './getPolicy.js'
import { type PayBatch, type PayPlan, type PlanPaymentsParameters, planPayments } from './planPayments.js'
import { spend } from './spend.js'

export type PayParameters = PlanPaymentsParameters &
  WaitOptions & {
    /** Names this run of these rows. It is required, since a run of many operations can stop halfway. */
    idempotencyKey: string
    /** Called as each operation settles. */
    onPaid?: (batch: PayBatch & { txHash: Hex }) => void | Promise<void>
  }

/** `txHashes` are this call's. Each batch has the hash that paid it, in this call or an earlier one. */
export type Paid = { batches: (PayBatch & { txHash: Hex })[]; txHashes: Hex[] }

/** Refuses before anyone is paid what would otherwise stop the run halfway. */
async function checkPlan(
  context: SottoContext,
  { batches, totals }: PayPlan,
  options: WaitOptions,
): Promise<void> {
  const deadline = await defaultDeadline((await openPortsToSpend(context)).pool)
  const underWay = (await getOperations(context, options)).filter(({ status }) => status === 'pending')
  for (const { token, id, shortfall, amount, fees, available } of totals) {
    // What an interrupted run has under way is reserved, yet still counts as unpaid.
    const reserved = underWay.reduce(
      (sum, op) => sum + (op.asset.token === token && op.asset.id === id ? op.amount : 0n),
      0n,
    )
    if (shortfall > reserved)
      throw errors.INSUFFICIENT_BALANCE(
        `The rows in ${token} need ${shortfall} more base units than the wallet has.`,
        {
          token,
          needed: amount + fees,
          available,
        },
      )
    const policy = await getPolicy(context, { ...options, token })
    const unpaid = batches.filter((batch) => batch.token === token && !batch.txHash)
    if (policy)
      for (const { to } of unpaid.flatMap(({ payments }) => payments))
        assertAdmitted(policy.list, { party: 'recipient', address: to, deadline })
  }
}

/** Pays many people, 14 to an operation. However often it is run or interrupted, each row is paid once. */
export async function pay(context: SottoContext, parameters: PayParameters): Promise<Paid> {
  const { rows, onPaid, onProgress, signal, timeout } = parameters
  if (!parameters.idempotencyKey) throw errors.INVALID_ARGUMENT('`pay` needs an `idempotencyKey`.')
  const plan = await planPayments(context, parameters)
  if (plan.totals.length > 0) await checkPlan(context, plan, { signal })
  const paid: Paid = { batches: [], txHashes: [] }
  let done = 0
  for (const batch of plan.batches) {
    let { txHash } = batch
    if (!txHash) {
      onProgress?.({ step: 'pay', message: 'Paying', done, total: rows.length })
      const settled = await spend(context, { ...batch, onProgress, signal, timeout })
      txHash = settled.txHash
      paid.txHashes.push(txHash)
      await onPaid?.({ ...batch, txHash })
    }
    paid.batches.push({ ...batch, txHash })
    done += batch.rows.length
  }
  return paid
}
