import type { SottoAddress } from '@sotto/protocol/internal'
import { type Hex, isError, type TaskOptions } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { planAsked } from '../../actions/planSpend.js'
import { withHistory } from '../../actions/withHistory.js'
import { inBaseUnits } from '../../base/amount/wordAmounts.js'
import { errors as core } from '../../base/errors.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { PlanOutcome, SpendPlan } from '../../operation/paymentPlan.js'
import { type SottoContext, viewingKeysOf } from '../../ports/context.js'
import { openPorts, openPortsToSpend } from '../../ports/openPorts.js'
import { parsePayingRequest, parseValue, type SpendParameters } from '../../spend/request.js'
import { runSpend } from '../../spend/runSpend.js'
import type { ListedEntry } from '../../wallet/history.js'
import { findPaidTo } from '../../wallet/historyIndex.js'
import { type Rows, rowKey } from '../../wallet/rows.js'
import { type HistoryRow, TABLE } from '../../wallet/state.js'
import { errors } from './errors.js'
import { findPayment, parsePaymentId } from './getPayment.js'
import { refundKeysOf } from './refundKeys.js'

export type PlanRefundParameters = TaskOptions & {
  /** The `id` of a payment, as an event, an invoice or the history gives it. */
  paymentId: string
  /** A Sotto address, or a public one for a withdrawal. Defaults to the return address that came with the payment. */
  to?: string | undefined
  /** In base units. Defaults to the whole payment. Fees come on top. */
  amount?: bigint | undefined
  /** Defaults to `Refund`. A withdrawal has none. */
  memo?: string | undefined
}

/** What a refund would cost. Give it to `refund` as `plan`. */
export type RefundPlan = Omit<SpendPlan, 'kind'> & { kind: 'refund'; to: string }

export type RefundParameters = PlanRefundParameters &
  WaitOptions & {
    /** From `planRefund`. The refund then keeps to its fees, or throws `PLAN_STALE`. */
    plan?: RefundPlan | undefined
  }

export type Refunded = Omit<PlanOutcome, 'id'> & { paymentId: Hex; to: string }

async function assertInPlace(rows: Rows, { index, blockNumber, note }: ListedEntry): Promise<void> {
  const row = await rows.get<HistoryRow>(rowKey(TABLE.history, index))
  if (row?.blockNumber !== blockNumber || row.note?.commitment !== note?.commitment)
    throw errors.PAYMENT_UNCONFIRMED('A reorganisation has just moved or undone the payment.')
}

async function readRefund(
  context: SottoContext,
  parameters: PlanRefundParameters,
): Promise<{ payment: ListedEntry; to: string; asked: SpendParameters }> {
  const { memo, onProgress, signal } = parameters
  viewingKeysOf(context)
  const paymentId = parsePaymentId(parameters.paymentId)
  const { payment, idempotencyKey } = await withHistory(
    await openPorts(context),
    { onProgress, signal },
    async (wallet, history) => {
      const payment = await findPayment(wallet, history, paymentId)
      const alike = await findPaidTo(history, payment.to as SottoAddress)
      return {
        payment,
        idempotencyKey: refundKeysOf(alike)[alike.findIndex(({ row }) => row.id === paymentId)]!,
      }
    },
  )
  if (payment.status !== 'confirmed') throw errors.PAYMENT_UNCONFIRMED()
  const { token, id, assetId } = payment.asset
  const amount = parseValue(parameters.amount ?? payment.amount)
  if (amount > payment.amount)
    throw core.INVALID_ARGUMENT(
      `A refund cannot be more than its payment of ${inBaseUnits(payment.amount, token)}.`,
    )
  // A depositor may be an exchange or a contract, where a refund would be lost.
  const to = parameters.to ?? (payment.kind === 'receive' ? payment.from : undefined)
  if (to === undefined) throw errors.NO_RETURN_ADDRESS()
  const isPublic = /^\W*0x/i.test(to)
  if (isPublic && memo) throw core.INVALID_ARGUMENT('A refund to a public address cannot carry a memo.')
  const outputs = isPublic
    ? { payouts: [{ to: to as Address, amount }] }
    : { payments: [{ to, amount, memo: memo ?? 'Refund' }] }
  const asked = {
    token,
    id,
    assetId,
    ...outputs,
    idempotencyKey,
    mayChange: true,
    onProgress,
    signal,
  }
  const { payments, payouts } = parsePayingRequest(context, asked)
  return { payment, to: [...payments, ...payouts][0]!.to, asked }
}

function rethrow(error: unknown): never {
  throw isError(error, 'IDEMPOTENCY_CONFLICT') ? errors.ALREADY_REFUNDED() : error
}

/**
 * Works out a refund for a person to approve, and sends nothing.
 *
 * @param parameters - As for `refund`.
 * @throws As `refund` does.
 * @example
 * const plan = await sotto.planRefund({ paymentId })
 * if (await approve(plan)) await sotto.refund({ paymentId, plan })
 */
export async function planRefund(
  context: SottoContext,
  parameters: PlanRefundParameters,
): Promise<RefundPlan> {
  const { to, asked } = await readRefund(context, parameters)
  return { ...(await planAsked(context, () => asked, asked).catch(rethrow)), kind: 'refund', to }
}

/**
 * Pays a confirmed payment back, in its own token, and waits until that has settled. A payment has one refund: a repeat
 * returns the first with `resumed`, even in a wallet restored from its words.
 *
 * @param parameters.paymentId - The payment's `id`.
 * @throws `PAYMENT_UNKNOWN`, `PAYMENT_UNCONFIRMED`, `NO_RETURN_ADDRESS`, `ALREADY_REFUNDED`, `INSUFFICIENT_BALANCE`
 * @example
 * const { txHash, resumed } = await sotto.refund({ paymentId: event.id })
 */
export async function refund(context: SottoContext, parameters: RefundParameters): Promise<Refunded> {
  const { plan, timeout } = parameters
  const ports = await openPortsToSpend(context)
  const { payment, to, asked } = await readRefund(context, parameters)
  const request = parsePayingRequest(context, asked)
  const { amount } = [...request.payments, ...request.payouts][0]!
  if (plan && (plan.id !== request.idempotencyKey || plan.to !== to || plan.amount !== amount))
    throw core.PLAN_STALE('The plan is for another refund.')
  const done = await runSpend(ports, {
    ...request,
    timeout,
    approval: plan && { maxFees: plan.maxFees, last: plan.last, shows: { account: plan.account } },
    // The proof is made under the tree that this sees. So on a fork that lacks the payment, the refund cannot land either.
    guard: (rows) => assertInPlace(rows, payment),
  }).catch(rethrow)
  return { ...done, paymentId: payment.id, to }
}
