import type { SpendPlan } from '@sotto/sdk'
import {
  type Amount,
  parseAmount,
  parsePublicAddress,
  planSpend,
  resolveRecipient,
  type SottoContext,
  type TaskOptions,
} from '@sotto/sdk'
import type { WarningCode } from '@sotto/sdk/internal'
import { parsePaymentRequest, planRequestPayment } from '@sotto/sdk/settlement'
import type { Address } from 'viem'
import { moneyOf } from '../../format.js'
import { spendCosts } from './costs.js'
import { asHeld, paymentExposure, payoutExposure, type ReviewedToken, readToken } from './exposure.js'
import type { Fact, Listed, Summary } from './review.js'
import { warningsOf } from './review.js'

/** `amount` is as typed, which may be `all`, or else in base units. */
export type SpendForm = TaskOptions &
  Listed & {
    token: Address
    id: bigint
    assetId?: bigint
    amount: string | bigint
    to: string
    memo?: string
  }

/** `maxFee` lets the relayer ask what the plan allows, in place of its default share of the amount. */
type SpendReview<Plan = SpendPlan> = Summary & { parameters: { plan: Plan; maxFee: bigint } }

export function readAmount(amount: string | bigint, { decimals }: ReviewedToken): Amount {
  if (typeof amount === 'bigint') return amount
  return /^\s*all\s*$/i.test(amount) ? 'all' : parseAmount(amount, decimals)
}

/** The parts of a review that every plan of a spend shares. */
export async function reviewPlan<Plan extends SpendPlan>(
  context: SottoContext,
  named: ReviewedToken,
  planning: Promise<Plan>,
): Promise<Omit<SpendReview<Plan>, 'facts'> & { token: ReviewedToken }> {
  const plan = await planning
  const token = asHeld(named, plan.asset)
  const figure = moneyOf(plan.amount, token)
  const [payout] = plan.payouts
  return {
    token,
    figure,
    costs: await spendCosts(context, plan, token),
    ...(payout ? payoutExposure(context, token, payout.to, figure) : paymentExposure(context, [token])),
    ...warningsOf(plan.warnings),
    parameters: { plan, maxFee: plan.maxFees },
  }
}

const factsOf = ({ to, memo }: { to: string; memo?: string | undefined }): Fact[] => [
  ['To', to],
  ...(memo ? [['Memo', memo] as const] : []),
]

export async function reviewSend(context: SottoContext, form: SpendForm): Promise<SpendReview> {
  const token = await readToken(context, form)
  const registry = context.contracts.AddressRegistry
  const to = await resolveRecipient(context.publicClient, { to: form.to, registry, signal: form.signal })
  const payment = { to, amount: readAmount(form.amount, token), memo: form.memo || undefined }
  const facts = factsOf(payment)
  if (/^\s*0x/i.test(form.to)) facts.splice(1, 0, ['Registered by', parsePublicAddress(form.to)])
  return {
    ...(await reviewPlan(context, token, planSpend(context, { ...form, payments: [payment] }))),
    facts,
  }
}

export async function reviewWithdrawal(context: SottoContext, form: SpendForm): Promise<SpendReview> {
  const token = await readToken(context, form)
  const payout = { to: parsePublicAddress(form.to), amount: readAmount(form.amount, token) }
  const review = await reviewPlan(context, token, planSpend(context, { ...form, payouts: [payout] }))
  const isLinkable = review.parameters.plan.warnings.every(
    ({ code }) => code === ('LINKABLE_WITHDRAWAL' satisfies WarningCode),
  )
  return {
    ...review,
    facts: factsOf(payout),
    warningTitle: isLinkable ? 'This withdrawal is easy to link to your deposit' : undefined,
  }
}

/** `amount` is as typed, for a request that names none. */
export async function reviewRequest(
  context: SottoContext,
  { link, amount, symbols, ...task }: TaskOptions & Listed & { link: string; amount: string },
): Promise<SpendReview> {
  const request = parsePaymentRequest(link)
  const token = await readToken(context, { ...request, symbols })
  const planning = planRequestPayment(context, {
    link,
    amount: request.amount ?? parseAmount(amount, token.decimals),
    ...task,
  })
  const review = await reviewPlan(context, token, planning)
  if (request.asksReturnAddress)
    review.warningTitle = review.warnings.length === 1 ? 'The payee will know who paid' : undefined
  return { ...review, facts: factsOf(request) }
}
