import { isError } from '@sotto/protocol/internal'
import {
  type Amount,
  estimateSpend,
  getBalance,
  getHistory,
  parseAmount,
  parsePublicAddress,
  resolveRecipient,
  type SottoContext,
  SottoError,
  type SpendParameters,
  sync,
  type TaskOptions,
} from '@sotto/sdk'
import type { Address } from 'viem'
import { moneyOf, nameOf } from '../../format.js'
import { feeCeiling, spendCosts } from './costs.js'
import { paymentExposure, payoutExposure, type ReviewedToken, readToken } from './exposure.js'
import { linkability } from './linkability.js'
import type { Fact, Summary } from './review.js'

/** `amount` is as typed, which may be `all`, or else in base units. */
export type SpendForm = TaskOptions & {
  token: Address
  id: bigint
  amount: string | bigint
  to: string
  memo?: string
}

type SpendReview = Summary & { parameters: SpendParameters & { maxFee: bigint } }

export function readAmount(amount: string | bigint, { decimals }: ReviewedToken): Amount {
  if (typeof amount === 'bigint') return amount
  return /^\s*all\s*$/i.test(amount) ? 'all' : parseAmount(amount, decimals)
}

/** The parts of a review that every spend shares. `amount` is unknown if it is `all` and notes must be joined first. */
export async function priceSpend(context: SottoContext, token: ReviewedToken, parameters: SpendParameters) {
  const estimate = await estimateSpend(context, parameters).catch(async (error: unknown) => {
    if (!isError(error, 'INSUFFICIENT_BALANCE')) throw error
    const { available, reserved } = await getBalance(context, token)
    const message = `You have ${moneyOf(available, token)} available, which does not cover the amount and its fees.`
    const hint =
      reserved > 0n
        ? 'A payment is under way, and holds some of it. Your wallet page shows it.'
        : 'Deposit more, or choose less.'
    throw new SottoError({ code: error.code, message, hint })
  })
  const asked = [...(parameters.payments ?? []), ...(parameters.payouts ?? [])][0]!.amount
  const amount = asked === 'all' ? estimate.amount : asked
  return {
    amount,
    figure: amount === undefined ? `All your ${nameOf(token)}` : moneyOf(amount, token),
    costs: await spendCosts(context, estimate, token),
    parameters: { ...parameters, maxFee: feeCeiling(estimate.relayerFee) },
  }
}

export async function reviewSend(context: SottoContext, form: SpendForm): Promise<SpendReview> {
  const token = await readToken(context, form)
  const registry = context.contracts.AddressRegistry
  const to = await resolveRecipient(context.publicClient, { to: form.to, registry, signal: form.signal })
  const memo = form.memo || undefined
  const payments = [{ to, amount: readAmount(form.amount, token), memo }]
  const facts: Fact[] = [['To', to]]
  if (/^\s*0x/i.test(form.to)) facts.push(['Registered by', parsePublicAddress(form.to)])
  if (memo) facts.push(['Memo', memo])
  const priced = await priceSpend(context, token, { token: token.token, id: token.id, payments })
  return { ...priced, ...paymentExposure(context, [token]), facts, warnings: [] }
}

export async function reviewWithdrawal(context: SottoContext, form: SpendForm): Promise<SpendReview> {
  const token = await readToken(context, form)
  const to = parsePublicAddress(form.to)
  const payouts = [{ to, amount: readAmount(form.amount, token) }]
  const priced = await priceSpend(context, token, { token: token.token, id: token.id, payouts })
  const { timestamp, tree } = await sync(context)
  const deposits = (await getHistory(context)).filter(
    ({ kind, direction }) => kind === 'deposit' && direction === 'in',
  )
  const warnings = linkability({
    deposits: deposits.filter(({ asset }) => asset.token === token.token && asset.id === token.id),
    depositors: deposits.flatMap(({ from }) => from ?? []),
    amount: priced.amount ?? (await getBalance(context, token)).available,
    to,
    submitter: context.submitter ? undefined : context.client.account?.address,
    now: Number(timestamp),
    treeSize: tree.size,
  })
  return {
    ...priced,
    facts: [['To', to]],
    ...payoutExposure(context, token, to, priced.figure),
    warnings,
    warningTitle: 'This withdrawal is easy to link to your deposit',
  }
}
