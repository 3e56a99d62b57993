import { parseAmount } from '@sotto/sdk'
import { getPayment, planRefund, refund } from '@sotto/sdk/payments'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { showAmount, tokenInfo } from '../chain/tokens.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import { approveAndExecute } from '../spending/approve.js'
import { describe, feeLines, inWholeTokens, toEstimate } from '../spending/intent.js'
import { type SendFlags, timeoutOption } from '../spending/spendIntent.js'

type RefundOptions = SendFlags & { to?: string; amount?: string; memo?: string }

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description('Pay a confirmed payment back, once however often you run it')
    .argument('<payment>', 'its id, from `sotto watch` or `sotto invoice show`')
    .option(
      '--to <address>',
      'a sotto1… address, or a 0x address to pay in public (default: its return address)',
    )
    .option('--amount <amount>', 'in whole tokens (default: all of it)')
    .option('--memo <text>', 'a message for the payer (default: Refund)')
    .addOption(timeoutOption())
    .addOption(dryRunOption())
    .action(action(payBack))
}

async function payBack(session: Session, paymentId: string, options: RefundOptions): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain, options)
  const payment = await getPayment(sotto, { paymentId, ...session.task })
  const token = { ...(await tokenInfo(chain, payment.asset.token)), id: payment.asset.id }
  const amount = options.amount === undefined ? undefined : parseAmount(options.amount, token.decimals)
  const asked = { paymentId, amount, to: options.to, memo: options.memo, ...session.task }
  const summary = { symbol: token.symbol, token: token.token }
  const done = await approveAndExecute(session, sotto, {
    plan: () => planRefund(sotto, asked),
    describe: (plan) =>
      describe(
        plan.payouts.length > 0
          ? `Refund ${showAmount(plan.amount, token)}. The chain will show the token, the amount and the address.`
          : `Refund ${showAmount(plan.amount, token)} privately.`,
        [
          ['Of', `a payment of ${showAmount(payment.amount, token)} in ${payment.txHash}`],
          [
            'The rest',
            plan.amount < payment.amount
              ? 'cannot be refunded later, since a payment has one refund'
              : undefined,
          ],
          ['To', plan.to],
          ['Memo', plan.payments[0]?.memo],
          ...feeLines(plan, token),
        ],
      ),
    toJson: (plan) => ({
      ...toEstimate({ ...plan, kind: 'spend' }),
      ...summary,
      paymentId: payment.id,
      to: plan.to,
    }),
    execute: (context, plan) => refund(context, { ...asked, plan, timeout: options.timeout }),
  }).catch((error: unknown) => Promise.reject(inWholeTokens(error, token)))
  if (!done) return
  const { outcome, plan } = done
  session.print(
    { ...outcome, ...summary, warnings: plan.warnings },
    outcome.resumed
      ? `An earlier run made this refund, so it was not made again: ${outcome.txHash}`
      : `Refunded ${showAmount(outcome.amount, token)} in ${outcome.txHash}`,
  )
}
