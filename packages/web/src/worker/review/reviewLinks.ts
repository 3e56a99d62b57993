import { parsePublicAddress, parseRecipient, type SottoContext, type TaskOptions } from '@sotto/sdk'
import type { ClaimLinkPlan, ClaimPlan } from '@sotto/sdk/settlement'
import { planClaim, planClaimLink } from '@sotto/sdk/settlement'
import { moneyOf, shorten } from '../../format.js'
import { gasCost, spendCosts, TYPICAL_GAS } from './costs.js'
import { asHeld, paymentExposure, payoutExposure, readToken } from './exposure.js'
import type { Fact, Listed, Summary } from './review.js'
import { warningsOf } from './review.js'
import { readAmount, reviewPlan, type SpendForm } from './reviewSpend.js'

/** A bound link also pays for its own withdrawal, on a quote that holds for longer. */
const BOUND_FEE_FACTOR = 3n

/** `to`, if it is not empty, is the one 0x address that the link can pay. */
export async function reviewLink(
  context: SottoContext,
  form: SpendForm & { baseUrl: string },
): Promise<Summary & { parameters: { plan: ClaimLinkPlan; baseUrl: string; maxFee: bigint } }> {
  const named = await readToken(context, form)
  const boundTo = form.to.trim() ? parsePublicAddress(form.to) : undefined
  const memo = form.memo || undefined
  const review = await reviewPlan(
    context,
    named,
    planClaimLink(context, { ...form, amount: readAmount(form.amount, named), memo, boundTo }),
  )
  const { token, parameters } = review
  const maxFee = parameters.maxFee * (boundTo ? BOUND_FEE_FACTOR : 1n)
  const claiming =
    boundTo && maxFee > 0n
      ? `Up to ${moneyOf(maxFee, token)}, and any vault fee, out of the amount`
      : 'Its fees come out of the amount'
  if (boundTo) review.becomesPublic.push(`Once it is claimed, that ${shorten(boundTo)} received this amount`)
  return {
    ...review,
    parameters: { plan: parameters.plan, baseUrl: form.baseUrl, maxFee },
    facts: [
      boundTo ? ['Only to', boundTo] : ['To', 'Whoever opens the link first'],
      ...(memo ? [['Memo', memo] as const] : []),
    ],
    costs: [...review.costs, ['Claiming', claiming]],
    warnings: [
      ...review.warnings,
      ...(boundTo ? [] : ['The link is like cash. Send it by a private channel.']),
    ],
  }
}

/** An empty `to` is this wallet, or a bound link's own address. */
export async function reviewClaim(
  context: SottoContext,
  { link, to: typed, symbols, ...task }: TaskOptions & Listed & { link: string; to: string },
): Promise<Summary & { parameters: { link: string; plan: ClaimPlan; maxFee: bigint } }> {
  const plan = await planClaim(context, {
    link,
    to: typed.trim() ? parseRecipient(typed).address : undefined,
    ...task,
  })
  const { asset, amount, to, spend } = plan
  const token = asHeld(await readToken(context, { ...asset, symbols }), asset)
  const figure = moneyOf(amount, token)
  const isPublic = parseRecipient(to).kind === 'public'
  const prepaid = async (): Promise<Fact> =>
    context.submitter ? ['Relayer fee', 'Already paid'] : gasCost(context, TYPICAL_GAS.transfer)
  return {
    token,
    figure,
    facts: [['To', isPublic || typed.trim() ? to : 'Your private balance']],
    costs: spend ? await spendCosts(context, spend, token) : [await prepaid()],
    ...(isPublic ? payoutExposure(context, token, to, figure) : paymentExposure(context, [token])),
    ...warningsOf(plan.warnings),
    parameters: { link, plan, maxFee: plan.maxFees },
  }
}
