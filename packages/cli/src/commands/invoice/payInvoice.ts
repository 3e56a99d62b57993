import { executePlan, parseAmount } from '@sotto/sdk'
import { parsePaymentRequest, planRequestPayment } from '@sotto/sdk/settlement'
import { openChain } from '../../chain/openChain.js'
import { openSotto } from '../../chain/openSotto.js'
import { showAmount, tokenInfo } from '../../chain/tokens.js'
import { errors } from '../../errors.js'
import type { Session } from '../../program/session.js'
import { approveAndExecute } from '../../spending/approve.js'
import { describe, feeLines, inWholeTokens, toEstimate } from '../../spending/intent.js'
import type { SendFlags } from '../../spending/spendIntent.js'

/** Pays an invoice, or any other payment request. */
export async function payInvoice(
  session: Session,
  link: string,
  options: SendFlags & { amount?: string },
): Promise<void> {
  const request = parsePaymentRequest(link)
  if ((request.amount === undefined) === (options.amount === undefined))
    throw errors.USAGE(
      options.amount === undefined
        ? 'This request names no amount, so it needs --amount.'
        : 'This request names its amount, so it takes no --amount.',
    )
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain, options)
  const token = { ...(await tokenInfo(chain, request.token)), id: request.id ?? 0n }
  const amount = request.amount ?? parseAmount(options.amount!, token.decimals)
  const summary = { to: request.to, symbol: token.symbol, token: token.token }
  const done = await approveAndExecute(session, sotto, {
    plan: () => planRequestPayment(sotto, { link, amount, ...session.task }),
    describe: (plan) =>
      describe(
        `Pay ${showAmount(amount, token)} privately. Anyone can write a request, so check who sent it.`,
        [
          ['From', `wallet ${name} on ${chain.network.name}`],
          ['Token', token.token],
          ['To', request.to],
          ['Memo', request.memo],
          ...feeLines(plan, token),
        ],
      ),
    toJson: (plan) => ({ ...toEstimate(plan), ...summary }),
    execute: (context, plan, accepted) =>
      executePlan(context, { plan, timeout: options.timeout, ...accepted, ...session.task }),
  }).catch((error: unknown) => Promise.reject(inWholeTokens(error, token)))
  if (!done) return
  const { outcome, plan } = done
  session.print(
    { ...outcome, ...summary, warnings: plan.warnings },
    `Paid ${showAmount(outcome.amount, token)} in ${outcome.txHash}`,
  )
}
