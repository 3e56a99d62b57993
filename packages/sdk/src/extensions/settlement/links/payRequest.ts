import type { Hex, TaskOptions } from '@sotto/protocol'
import { sha256, stringify, stringToBytes } from 'viem'
import { planSpend } from '../../../actions/planSpend.js'
import { toDate } from '../../../base/text/toDate.js'
import type { WarningCode } from '../../../base/warnings.js'
import { warning } from '../../../base/warnings.js'
import type { SpendPlan } from '../../../operation/paymentPlan.js'
import { assertSameVault } from '../../../ports/assertSameVault.js'
import type { SottoContext } from '../../../ports/context.js'
import { viewingKeysOf } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { parseValue } from '../../../spend/request.js'
import { keyTagOf } from '../../../wallet/changeSeed.js'
import { spendOfKey } from '../../../wallet/outgoing.js'
import { readHistory } from '../../../wallet/readHistory.js'
import type { HistoryEntry } from '../../../wallet/state.js'
import { withWallet } from '../../../wallet/withWallet.js'
import type { PaymentRequest } from './paymentRequest.js'
import { parsePaymentRequest } from './paymentRequest.js'

export type RequestPayment = Pick<HistoryEntry, 'amount' | 'txHash' | 'timestamp'>

/** The key of a request's `count`-th payment of one amount. It rides on chain, so a restored wallet knows it too. */
const keyOf = (
  { to, token, id = 0n, memo = '', nonce }: PaymentRequest,
  amount: bigint,
  count: number,
): string =>
  `request/${sha256(stringToBytes(stringify([to, token, id, memo, nonce, amount]))).slice(2, 34)}/${count}`

async function readPayments(
  context: SottoContext,
  request: PaymentRequest,
  task: TaskOptions,
  asked?: bigint,
): Promise<{ payments: RequestPayment[]; nextKey: string | undefined }> {
  await assertSameVault(context, request)
  const { to, token, id = 0n, memo = '', nonce } = request
  const { ovk } = viewingKeysOf(context)
  return withWallet(await openPorts(context), task, async (wallet) => {
    async function hashesOf(amount: bigint): Promise<Hex[]> {
      const hashes: Hex[] = []
      for (;;) {
        const spend = await spendOfKey(wallet, keyTagOf(ovk, keyOf(request, amount, hashes.length)))
        if (!spend) return hashes
        hashes.push(spend.txHash)
      }
    }
    const alike = (await readHistory(wallet))
      .filter(
        (entry) =>
          entry.kind === 'send' && entry.to === to && entry.asset.token === token && entry.asset.id === id,
      )
      .filter((entry) => (entry.memo ?? '') === memo && entry.amount === (request.amount ?? entry.amount))
    const keyed = new Map<bigint, Hex[]>()
    for (const amount of new Set([...alike.map((entry) => entry.amount), ...(asked ? [asked] : [])]))
      keyed.set(amount, await hashesOf(amount))
    const payments = alike
      .filter(({ amount, txHash }) => !nonce || keyed.get(amount)!.includes(txHash))
      .map(({ amount, txHash, timestamp }) => ({ amount, txHash, timestamp }))
    return { payments, nextKey: asked ? keyOf(request, asked, keyed.get(asked)!.length) : undefined }
  })
}

/** What this wallet has paid on a request, newest first. */
export const getRequestPayments = async (
  context: SottoContext,
  { link, ...task }: TaskOptions & { link: string },
): Promise<RequestPayment[]> => (await readPayments(context, parsePaymentRequest(link), task)).payments

export type PlanRequestPaymentParameters = TaskOptions & {
  link: string
  /** For a request that names none. */
  amount?: bigint | undefined
}

/** Works out the payment of a request, for `executePlan`. One that this wallet has paid draws the grave warning REQUEST_PAID. */
export async function planRequestPayment(
  context: SottoContext,
  { link, amount: chosen, ...task }: PlanRequestPaymentParameters,
): Promise<SpendPlan> {
  const request = parsePaymentRequest(link)
  const { to, token, id, memo } = request
  const amount = parseValue(request.amount ?? chosen)
  const {
    payments: [last],
    nextKey,
  } = await readPayments(context, request, task, amount)
  const plan = await planSpend(context, {
    token,
    id,
    payments: [{ to, amount, memo }],
    idempotencyKey: nextKey,
    ...task,
  })
  if (!last) return plan
  const paid = warning(
    'REQUEST_PAID',
    `You paid this request on ${toDate(last.timestamp).slice(0, 10)}. This would pay it again.`,
    { txHash: last.txHash },
  )
  return {
    ...plan,
    warnings: [
      paid,
      ...plan.warnings.filter(({ code }) => code !== ('REPEATS_PAYMENT' satisfies WarningCode)),
    ],
  }
}
