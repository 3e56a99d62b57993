import { executePlan, planSpend } from '@sotto/sdk'
import { Option } from 'commander'
import type { RelayerFlags } from '../chain/relayer.js'
import { showAmount } from '../chain/tokens.js'
import { integerBetween } from '../program/action.js'
import type { Session } from '../program/session.js'
import { approveAndExecute } from './approve.js'
import { describeIntent, type IntentOptions, inWholeTokens, readIntent, toEstimate } from './intent.js'

export type WaitFlags = { timeout: number }

export type SendFlags = RelayerFlags & WaitFlags

export { DRY_RUN } from './approve.js'

/** Typed in seconds, and handed on in milliseconds. */
export const timeoutOption = (): Option =>
  new Option('--timeout <seconds>', 'how long to wait for the chain')
    .argParser((text) => 1000 * integerBetween(1, 86_400)(text))
    .default(300_000, '300')

/** `send` and `withdraw`: preview, ask, pay, and wait until it has settled. */
export async function spendIntent(
  session: Session,
  amountText: string,
  tokenText: string,
  options: IntentOptions & SendFlags,
): Promise<void> {
  const intent = await readIntent(session, amountText, tokenText, options)
  const { sotto, token, to, parameters } = intent
  const summary = { to, symbol: token.symbol, token: token.token }
  const done = await approveAndExecute(session, sotto, {
    plan: () => planSpend(sotto, parameters),
    describe: (plan) => describeIntent(intent, plan),
    toJson: (plan) => ({ ...toEstimate(plan), ...summary }),
    execute: (context, plan, accepted) =>
      executePlan(context, { plan, timeout: options.timeout, ...accepted, ...session.task }),
  }).catch((error: unknown) => Promise.reject(inWholeTokens(error, token)))
  if (!done) return
  const { plan, outcome } = done
  const { txHash, resumed, amount } = outcome
  const again =
    options.idempotencyKey === undefined ? '\nTo pay it a second time, run the command once more.' : ''
  session.print(
    { ...outcome, ...summary, warnings: plan.warnings },
    resumed
      ? `An earlier run made this payment, so it was not made again: ${txHash}${again}`
      : `${options.public ? 'Withdrew' : 'Sent'} ${showAmount(amount, token)} in ${txHash}`,
  )
}
