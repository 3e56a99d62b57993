import { isError } from '@sotto/protocol/internal'
import type { SpendEstimate } from '@sotto/sdk'
import { Option } from 'commander'
import type { RelayerFlags } from '../chain/relayer.js'
import { showAmount, tokenLabel } from '../chain/tokens.js'
import { integerBetween } from '../program/action.js'
import type { Session } from '../program/session.js'
import { describeIntent, type Intent, type IntentOptions, inWholeTokens, readIntent } from './intent.js'

export type WaitFlags = { timeout: number }

export type SendFlags = RelayerFlags & WaitFlags

export const DRY_RUN = 'Dry run: nothing was sent.'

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
  try {
    const estimate = await estimateUnlessRetry(session, intent)
    const amount = intent.amount === 'all' ? estimate?.amount : intent.amount
    const summary = { to, symbol: token.symbol, token: token.token, amount }
    if (!(await session.confirm(describeIntent(intent, estimate))))
      return session.print({ dryRun: true, ...estimate, ...summary }, DRY_RUN)

    const settled = await sotto.spend({ ...parameters, timeout: options.timeout })
    const sum = amount === undefined ? `all ${tokenLabel(token)}` : showAmount(amount, token)
    const outcome = settled.resumed
      ? 'An earlier run made this payment, so it was not made again:'
      : `${options.public ? 'Withdrew' : 'Sent'} ${sum} in`
    session.print({ ...settled, ...summary }, `${outcome} ${settled.txHash}`)
  } catch (error) {
    throw inWholeTokens(error, token)
  }
}

/** The funds may be short or held only because an earlier run of this very payment took them. The spend decides. */
async function estimateUnlessRetry(
  { flags }: Session,
  { sotto, parameters }: Intent,
): Promise<SpendEstimate | undefined> {
  try {
    return await sotto.estimateSpend(parameters)
  } catch (error) {
    if (flags.dryRun) throw error
    if (isError(error, 'FUNDS_RESERVED')) return undefined
    if (isError(error, 'INSUFFICIENT_BALANCE') && (parameters.idempotencyKey || flags.yes)) return undefined
    throw error
  }
}
