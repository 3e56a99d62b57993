import { parseAddress, parseAmount } from '@sotto/sdk'
import { burn, describePolicy, issue } from '@sotto/sdk/compliance'
import type { Command } from 'commander'
import { openAccount } from '../../chain/openAccount.js'
import { idOption, showAmount } from '../../chain/tokens.js'
import { action, dryRunOption } from '../../program/action.js'
import type { Session } from '../../program/session.js'
import { describe, inWholeTokens } from '../../spending/intent.js'
import { DRY_RUN, spendIntent, timeoutOption, type WaitFlags } from '../../spending/spendIntent.js'
import { confirmWork, openTarget, type TokenOption, tokenCommand } from './target.js'

type Flags = TokenOption & { id?: bigint }

export function defineSupply(parent: Command): void {
  tokenCommand(parent, 'issue <amount>', "Put tokens straight into a holder's private note")
    .requiredOption('--to <address>', "the holder's sotto1… address")
    .option('--mint', "mint them first, by the token's mint(address,uint256)")
    .option('--idempotency-key <key>', 'repeats under one key mint and issue once')
    .option('--memo <text>', 'a message that only the holder can read')
    .addOption(idOption())
    .addOption(dryRunOption())
    .action(action(runIssue))
  tokenCommand(parent, 'redeem <amount>', "As a holder, pay notes back to the issuer's public account")
    .addOption(idOption())
    .addOption(timeoutOption())
    .addOption(dryRunOption())
    .action(action(runRedeem))
  tokenCommand(parent, 'burn <amount>', "Destroy redeemed tokens, by the token's burn(uint256)")
    .addOption(dryRunOption())
    .action(action(runBurn))
}

async function runIssue(
  session: Session,
  amountText: string,
  flags: Flags & { to: string; mint?: boolean; memo?: string; idempotencyKey?: string },
): Promise<void> {
  const { id, mint, memo, idempotencyKey } = flags
  const to = parseAddress(flags.to)
  const target = await openTarget(session, flags)
  const { chain, token, parameters } = target
  const amount = parseAmount(amountText, token.decimals)
  const preview = describe(
    `Issue ${showAmount(amount, token)}. The chain will show the amount and the holder's owner key.`,
    [
      [mint ? 'Minted by' : 'From', openAccount(chain).account.address],
      ['To', to],
      ['Memo', memo],
    ],
  )
  const issued = await confirmWork(session, target, preview, (context) =>
    issue(context, { ...parameters, id, to, amount, mint, memo, idempotencyKey }),
  ).catch((error: unknown) => {
    throw inWholeTokens(error, token)
  })
  if (!issued) return session.print({ dryRun: true, to, amount }, DRY_RUN)
  session.print({ ...issued, to, amount }, `Issued ${showAmount(issued.credited, token)} in ${issued.txHash}`)
}

async function runRedeem(session: Session, amountText: string, flags: Flags & WaitFlags): Promise<void> {
  const { context, parameters } = await openTarget(session, flags)
  const { issuer } = await describePolicy(context, parameters)
  await spendIntent(session, amountText, parameters.token, { ...flags, to: issuer, public: true })
}

async function runBurn(session: Session, amountText: string, flags: Flags): Promise<void> {
  const target = await openTarget(session, flags)
  const { chain, token, parameters } = target
  const amount = parseAmount(amountText, token.decimals)
  const preview = `Destroy ${showAmount(amount, token)} of ${openAccount(chain).account.address}.`
  const burnt = await confirmWork(session, target, preview, (context) =>
    burn(context, { ...parameters, amount }),
  ).catch((error: unknown) => {
    throw inWholeTokens(error, token)
  })
  if (!burnt) return session.print({ dryRun: true, amount }, DRY_RUN)
  session.print({ ...burnt, amount }, `Burnt ${showAmount(amount, token)} in ${burnt.txHash}`)
}
