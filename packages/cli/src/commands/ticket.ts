import {
  estimateSpend,
  type ProvedOperation,
  parseAmount,
  parsePublicAddress,
  serializeOperation,
  simulateOperation,
} from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { assertRedeemable, TICKET_SECONDS } from '@sotto/sdk/internal'
import { createTicket, getTicketState, redeemTicket } from '@sotto/sdk/relayer'
import type { Command } from 'commander'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { contextOf, openSotto, relayerOn } from '../chain/openSotto.js'
import { addRelayerOptions, type RelayerFlags } from '../chain/relayer.js'
import { idOption, resolveToken, showAmount, tokenInfo } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { writePrivateFile } from '../home/files.js'
import { action, dryRunOption } from '../program/action.js'
import { formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { describe, inWholeTokens } from '../spending/intent.js'
import { readOperationFile } from '../spending/operationFile.js'
import { DRY_RUN, timeoutOption, type WaitFlags } from '../spending/spendIntent.js'

type CreateFlags = RelayerFlags & { to: string; out: string; id?: bigint }

export default function define(command: Command): void {
  command.description('Make a withdrawal that anyone can send for an hour, or redeem one')
  addRelayerOptions(command.command('create', { isDefault: true }))
    .description('Make a ticket. Left unredeemed, its funds are available again after an hour')
    .argument('<amount>', 'in whole tokens, such as 12.5, or "all"')
    .argument('<token>', 'a symbol or an address')
    .requiredOption('--to <address>', 'the 0x address that it pays')
    .option('--out <file>', 'where to write it', 'ticket.json')
    .addOption(idOption())
    .addOption(dryRunOption())
    .action(action(create))
  command
    .command('show')
    .description('Say what a ticket pays, and whether it still can')
    .argument('<file>')
    .action(action(show))
  command
    .command('redeem')
    .description('Send a ticket. It needs no wallet')
    .argument('<file>')
    .option(
      '--relayer <url>',
      'the relayer that the ticket was made for; otherwise your account pays the gas',
    )
    .addOption(dryRunOption())
    .addOption(timeoutOption())
    .action(action(redeem))
}

async function create(
  session: Session,
  amountText: string,
  tokenText: string,
  flags: CreateFlags,
): Promise<void> {
  const chain = openChain(session)
  const to = parsePublicAddress(flags.to)
  const { sotto, name } = await openSotto(session, chain, flags)
  const token = await resolveToken(chain, tokenText, { id: flags.id, sotto, ...session.task })
  const amount = /^all$/i.test(amountText.trim()) ? 'all' : parseAmount(amountText, token.decimals)
  const submitter =
    flags.relayer === undefined ? sotto.submitter : relayerOn(chain, flags).holding(TICKET_SECONDS)
  const context = { ...sotto, submitter }
  const asset = { token: token.token, id: token.id, ...session.task }
  try {
    const estimate = await estimateSpend(context, { ...asset, payouts: [{ to, amount }] })
    const exact = amount === 'all' ? estimate.amount! : amount
    const sum = showAmount(exact, token)
    const preview = describe(`Make a ticket for ${sum}. For an hour, whoever has it can send it.`, [
      ['From', `wallet ${name} on ${chain.network.name}`],
      ['To', to],
      ['Relayer fee', estimate.relayerFee ? showAmount(estimate.relayerFee, token) : undefined],
      ['Protocol fee', estimate.protocolFee ? showAmount(estimate.protocolFee, token) : undefined],
    ])
    const made = await approveAndRun(session, context, { preview, json: { ...estimate, to } }, (each) =>
      createTicket(each, { ...asset, to, amount: exact }),
    )
    if (!made) return
    const { id, ticket } = made
    try {
      writePrivateFile(flags.out, serializeOperation(ticket), { exclusive: true })
    } catch (error) {
      await sotto.releaseOperation({ id })
      throw error
    }
    const expiresAt = Number(ticket.operation.deadline)
    session.print(
      { file: flags.out, id, to, amount: exact, symbol: token.symbol, token: token.token, expiresAt },
      `Wrote ${flags.out}: ${sum} for ${to}, until ${formatTime(expiresAt)} UTC.\nTo void it sooner: sotto pending cancel ${id}`,
    )
  } catch (error) {
    throw inWholeTokens(error, token)
  }
}

function readTicket(file: string): ProvedOperation {
  const saved = readOperationFile(file)
  if (saved.stage !== 'proved')
    throw errors.OPERATION_STAGE(`${file} is ${saved.stage}, and a ticket is proved.`)
  return saved
}

async function readPayouts(
  chain: OpenChain,
  { vault, operation }: ProvedOperation,
): Promise<{ to: string; token: string; symbol: string; amount: bigint; text: string }[]> {
  return Promise.all(
    operation.payouts.map(async ({ asset, amount, recipient }) => {
      const { token, id } = await chain.client.readContract({
        abi: vaultAbi,
        address: vault,
        functionName: 'assetOf',
        args: [asset],
      })
      const info = { ...(await tokenInfo(chain, token)), id }
      return {
        to: recipient,
        token,
        symbol: info.symbol,
        amount,
        text: `${showAmount(amount, info)} to ${recipient}`,
      }
    }),
  )
}

const describeTicket = (
  headline: string,
  { operation }: ProvedOperation,
  payouts: { text: string }[],
): string =>
  describe(headline, [
    ...payouts.map(({ text }): [string, string] => ['Pays', text]),
    ['Valid until', `${formatTime(operation.deadline)} UTC`],
  ])

async function show(session: Session, file: string): Promise<void> {
  const [ticket, chain] = [readTicket(file), openChain(session)]
  const context = contextOf(chain)
  const state = await getTicketState(context, ticket)
  // Anyone can write a file, so only the vault's own check says that it would pay.
  if (state === 'open') await simulateOperation(context, ticket)
  const payouts = await readPayouts(chain, ticket)
  const headline = {
    open: 'The ticket can be redeemed. Its maker can void it until it is.',
    spent: 'The ticket has been redeemed or cancelled.',
    expired: 'The ticket has expired.',
  }[state]
  const json = {
    state,
    payouts: payouts.map(({ text: _, ...payout }) => payout),
    expiresAt: Number(ticket.operation.deadline),
  }
  session.print(json, describeTicket(headline, ticket, payouts))
}

async function redeem(session: Session, file: string, flags: RelayerFlags & WaitFlags): Promise<void> {
  const [ticket, chain] = [readTicket(file), openChain(session)]
  const context = {
    ...contextOf(chain),
    submitter: flags.relayer === undefined ? undefined : relayerOn(chain, flags),
  }
  await assertRedeemable(context, ticket)
  await simulateOperation(context, ticket)
  if (
    !(await session.confirm(describeTicket('Redeem this ticket.', ticket, await readPayouts(chain, ticket))))
  )
    return session.print({ dryRun: true }, DRY_RUN)
  const settled = await redeemTicket(context, ticket, { timeout: flags.timeout, ...session.task })
  session.print(settled, `Redeemed in ${settled.txHash}`)
}
