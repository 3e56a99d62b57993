import type { PlanOutcome } from '@sotto/sdk'
import { executePlan, parseAmount, planDeposit } from '@sotto/sdk'
import { hideUrlSecrets } from '@sotto/sdk/internal/text'
import { executeRelayedDeposit, planRelayedDeposit } from '@sotto/sdk/relayer'
import type { Command } from 'commander'
import { openAccount } from '../chain/openAccount.js'
import { openChain } from '../chain/openChain.js'
import { openSotto, relayerOn, senderOf } from '../chain/openSotto.js'
import { addRelayerOptions } from '../chain/relayer.js'
import { idOption, resolveToken, showAmount } from '../chain/tokens.js'
import { walletsOf } from '../home/wallets.js'
import { action, dryRunOption } from '../program/action.js'
import type { Session } from '../program/session.js'
import { approveAndExecute } from '../spending/approve.js'
import { describe, directLookupOption, feeLines, inWholeTokens, resolvePayee } from '../spending/intent.js'
import { type SendFlags, timeoutOption } from '../spending/spendIntent.js'

type Options = SendFlags & {
  to?: string
  id?: bigint
  memo?: string
  permit?: boolean
  directLookup?: boolean
  idempotencyKey?: string
}

export default function define(command: Command): void {
  addRelayerOptions(command)
    .description('Move tokens from the public account into the vault')
    .argument('<amount>', 'in whole tokens, such as 12.5')
    .argument('<token>', 'a symbol or an address')
    .option('--to <address>', "a sotto1… or a registered 0x address (default: the wallet's own)")
    .option('--memo <text>', 'a message that only the recipient and you can read')
    .option('--permit', 'sign an ERC-2612 permit instead of sending an approval')
    .option(
      '--idempotency-key <key>',
      'however often you run it with this key in this home, it deposits once',
    )
    .addOption(idOption())
    .addOption(directLookupOption())
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(run))
}

async function run(session: Session, amountText: string, tokenText: string, options: Options): Promise<void> {
  const chain = openChain(session)
  const from = openAccount(chain).account.address
  // A deposit for someone else needs no wallet. With one, it shows in that wallet's history.
  const hasWallet = session.flags.wallet !== undefined || walletsOf(session).names().length === 1
  const opened = options.to === undefined || hasWallet ? await openSotto(session, chain) : undefined
  const to =
    options.to === undefined
      ? opened!.wallet.address
      : await resolvePayee(session, chain, { ...options, to: options.to })
  const token = await resolveToken(chain, tokenText, {
    id: options.id,
    sotto: opened?.sotto,
    ...session.task,
  })
  const amount = parseAmount(amountText, token.decimals)
  const context = opened?.sotto ?? senderOf(session, chain)
  const { id, memo, permit, timeout, idempotencyKey } = options
  const parameters = { token: token.token, id, to, amount, memo, permit, idempotencyKey, ...session.task }
  const relayer = (options.relayer ?? options.maxFee) === undefined ? undefined : relayerOn(chain, options)

  const summary = { to, symbol: token.symbol, token: token.token, amount }
  const done = await approveAndExecute(session, context, {
    plan: () =>
      relayer ? planRelayedDeposit(context, { ...parameters, relayer }) : planDeposit(context, parameters),
    describe: (plan) =>
      describe(
        `Deposit ${showAmount(amount, token)}. The chain will show the account, the token and the amount.`,
        [
          ['From', `${from} on ${chain.network.name}`],
          ['To', options.to === undefined ? `wallet ${opened!.name}` : to],
          ['Memo', memo],
          ['Relayer', relayer && `${hideUrlSecrets(options.relayer!)}, whose fee comes on top`],
          ...feeLines(plan, token),
        ],
      ),
    toJson: ({ relayerFee, protocolFee, maxFees, transactions }) => ({
      ...summary,
      relayerFee,
      protocolFee,
      maxFees,
      transactions,
    }),
    execute(sender, plan, accepted): Promise<PlanOutcome & { relayerFee?: bigint }> {
      const asked = { plan, timeout, ...accepted, ...session.task }
      return relayer ? executeRelayedDeposit(sender, { ...asked, relayer }) : executePlan(sender, asked)
    },
  }).catch((error: unknown) => Promise.reject(inWholeTokens(error, token)))
  if (!done) return
  const { txHash, blockNumber, resumed, amount: credited, relayerFee: fee } = done.outcome
  const afterFees = credited === amount ? '' : ` (${showAmount(credited, token)} after fees)`
  const again = idempotencyKey === undefined ? '\nTo deposit a second time, run the command once more.' : ''
  session.print(
    { txHash, blockNumber, credited, fee, resumed, ...summary },
    resumed
      ? `An earlier run made this deposit, so it was not made again: ${txHash}${again}`
      : `Deposited ${showAmount(amount, token)}${afterFees} in ${txHash}${fee ? `\nThe relayer took ${showAmount(fee, token)} from the account.` : ''}`,
  )
}
