import type { DoorWarning } from '@sotto/sdk/compliance'
import {
  type DoorChange,
  type DoorPlan,
  type DoorRuleDetails,
  planDoorChange,
  sendDoorPlan,
} from '@sotto/sdk/compliance'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { ruleText, sidesText } from '@sotto/sdk/internal'
import type { Command } from 'commander'
import { showAmount } from '../../chain/tokens.js'
import { errors } from '../../errors.js'
import { dryRunOption } from '../../program/action.js'
import { askToProceed, canAsk } from '../../program/prompts.js'
import type { Session } from '../../program/session.js'
import { describe } from '../../spending/intent.js'
import { DRY_RUN } from '../../spending/spendIntent.js'
import { relayerAccounts, relayersOption } from './relayerAccounts.js'
import type { Target, TokenOption } from './target.js'
import { askingOnTerminal, confirmWork, openTarget, tokenCommand } from './target.js'

export type DoorFlags = TokenOption & { relayer?: string[]; admitRelayer?: boolean }

const ACCOUNTS_SHOWN = 20
const CURES: Partial<Record<DoorWarning['code'], string[]>> = {
  RELAYER_SHUT_OUT: [
    '  To admit one, give `sotto policy rule add allowlist` or `rule list allowlist` --relayer URL --admit-relayer.',
  ],
}

export const doorCommand = (parent: Command, usage: string, description: string): Command =>
  tokenCommand(parent, usage, description)
    .addOption(relayersOption("a relayer that the token's holders use"))
    .option('--admit-relayer', 'see to it that the rule lets that relayer take its fees')
    .addOption(dryRunOption())

export const doorsText = (defaultAllow: boolean): string =>
  defaultAllow ? 'open unless a rule refuses' : 'shut unless a rule allows'

export const ruleLine = (rule: DoorRuleDetails, token: ResolvedToken): string =>
  `${rule.rule}, on ${sidesText(rule)}, ${ruleText(rule, (amount) => showAmount(amount, token))}`

function previewOf(plan: DoorPlan, symbol: string): string {
  const { change, summary, shutsOut, transactions, warnings } = plan
  const terms = change.action === 'add' ? change.rule : change
  const accounts = 'accounts' in terms ? terms.accounts : []
  const more =
    accounts.length > ACCOUNTS_SHOWN
      ? [`and ${(accounts.length - ACCOUNTS_SHOWN).toLocaleString('en-US')} more`]
      : []
  return [
    describe(`${symbol}: ${summary}.`, [
      ['Shuts out', shutsOut],
      ['Transactions', String(transactions)],
    ]),
    ...[...accounts.slice(0, ACCOUNTS_SHOWN), ...more].map((line) => `    ${line}`),
    ...warnings.flatMap(({ code, message }) => [`Warning: ${message}`, ...(CURES[code] ?? [])]),
  ].join('\n')
}

/** Reviews a change to the door rules, and then sends exactly that. */
export async function changeDoors(
  session: Session,
  flags: DoorFlags,
  changeOf: (target: Target) => DoorChange | Promise<DoorChange>,
): Promise<void> {
  if (flags.admitRelayer && !flags.relayer) throw errors.USAGE('--admit-relayer needs --relayer.')
  const target = await openTarget(session, flags)
  const { token, parameters } = target
  const asked = {
    ...parameters,
    change: await changeOf(target),
    relayers: await relayerAccounts(session, flags.relayer),
  }
  let plan = await planDoorChange(target.context, { ...asked, admitRelayers: flags.admitRelayer })
  const mayOffer = plan.canAdmitRelayers && canAsk() && !session.flags.yes && !session.flags.dryRun
  if (
    mayOffer &&
    (await askToProceed("This would refuse the relayer's fee, and so stop payments. Admit the relayer too?"))
  )
    plan = await planDoorChange(target.context, { ...asked, admitRelayers: true })

  const { summary, shutsOut, warnings, transactions } = plan
  const review = { summary, shutsOut, warnings, transactions }
  const unchanged = 'The policy already says so. Nothing was sent.'
  if (transactions === 0)
    return session.print({ ...review, dryRun: session.flags.dryRun, txHash: null, txHashes: [] }, unchanged)
  const sent = await confirmWork(
    askingOnTerminal(session),
    target,
    previewOf(plan, token.symbol),
    (context) => sendDoorPlan(context, plan, parameters),
  )
  if (!sent) return session.print({ dryRun: true, ...review }, DRY_RUN)
  const done = sent.rule ? `Added the rule ${sent.rule} to` : 'Changed the rules of'
  session.print({ ...review, ...sent }, sent.txHash ? `${done} ${token.symbol} in ${sent.txHash}` : unchanged)
}
