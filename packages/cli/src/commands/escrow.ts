import { parseAmount, parsePublicAddress, type SottoContext } from '@sotto/sdk'
import * as settlement from '@sotto/sdk/settlement'
import type { Command } from 'commander'
import { type Hex, zeroAddress } from 'viem'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { contextOf, openSotto, senderOf } from '../chain/openSotto.js'
import { addSendingCommand, type RelayerFlags } from '../chain/relayer.js'
import { idOption, resolveToken, tokenInfo } from '../chain/tokens.js'
import { errors } from '../errors.js'
import { action, integerBetween } from '../program/action.js'
import { formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'
import { approveAndRun } from '../spending/approve.js'
import { describe } from '../spending/intent.js'
import { sumOf } from './link/sumOf.js'

type OfferOptions = { id?: bigint; arbiter?: string; days: number; memo?: string }
type Terms = Pick<settlement.Escrow, 'asset' | 'amount'> &
  Pick<settlement.Escrow['terms']['offer'], 'expiry' | 'arbiter'>

const describeTerms = async (
  chain: OpenChain,
  headline: string,
  { asset, amount, expiry, arbiter }: Terms,
): Promise<string> =>
  describe(headline, [
    ['Amount', await sumOf(chain, { asset, amount })],
    ['Token', asset.token],
    ['Arbiter', arbiter === zeroAddress ? 'none' : arbiter],
    ['Refundable after', formatTime(expiry)],
  ])

function describeEscrow(chain: OpenChain, escrow: settlement.Escrow): Promise<string> {
  const ready = Object.entries(escrow.ready).flatMap(([side, isReady]) => (isReady ? `the ${side}` : []))
  const owed = escrow.owed.buyer + escrow.owed.seller > 0n ? ' A share waits for `sotto escrow collect`.' : ''
  const headline = `The escrow is ${escrow.state}. Ready: ${ready.join(' and ') || 'nobody'}.${owed}`
  return describeTerms(chain, headline, { ...escrow.terms.offer, ...escrow })
}

async function offer(
  session: Session,
  amountText: string,
  tokenText: string,
  options: OfferOptions,
): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain)
  const { token, decimals } = await resolveToken(chain, tokenText, { id: options.id, sotto, ...session.task })
  const arbiter = options.arbiter === undefined ? undefined : parsePublicAddress(options.arbiter)
  const terms = {
    token,
    id: options.id,
    amount: parseAmount(amountText, decimals),
    arbiter,
    memo: options.memo,
  }
  const made = await settlement.offerEscrow(sotto, { ...terms, validFor: options.days * 86_400 })
  session.note('Give the buyer this link, for: sotto escrow fund LINK')
  session.print(made, made.link)
}

async function fund(session: Session, link: string, options: RelayerFlags): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain, options)
  const { offer: terms, asset } = await settlement.getEscrowOffer(sotto, { link })
  const preview = await describeTerms(chain, 'Fund this escrow. The chain will show these terms.', {
    ...terms,
    asset,
  })
  const funded = await approveAndRun(session, sotto, { preview }, (context) =>
    settlement.fundEscrow(context, { link, ...session.task }),
  )
  if (funded) session.print(funded, `Funded escrow ${funded.id}`)
}

async function status(session: Session, id: Hex | undefined): Promise<void> {
  const chain = openChain(session)
  if (id) {
    const escrow = await settlement.getEscrow(contextOf(chain), { id, ...session.task })
    return session.print(escrow, await describeEscrow(chain, escrow))
  }
  const escrows = await settlement.getEscrows((await openSotto(session, chain)).sotto, session.task)
  const rows = await Promise.all(
    escrows.map(async (each) => [each.id, each.side, await sumOf(chain, each), each.state]),
  )
  session.print(
    { escrows },
    rows.length > 0 ? formatTable(['Id', 'You', 'Amount', 'State'], rows) : 'This wallet is in no escrow.',
  )
}

type StepOptions = RelayerFlags & { sellerGets?: string; to?: string }
type StepInput = [escrow: settlement.Escrow, options: StepOptions, chain: OpenChain]
type Ask = (...input: StepInput) => string | Promise<string>
type EscrowMove = (context: SottoContext, ...input: StepInput) => Promise<{ txHash: Hex }>

/** A step shows the escrow, asks, and sends. One that needs no wallet opens none. */
const stepAction = (ask: Ask, needsWallet: boolean, step: EscrowMove) =>
  action(async (session: Session, id: Hex, options: StepOptions) => {
    const chain = openChain(session)
    const context = needsWallet
      ? (await openSotto(session, chain, options)).sotto
      : senderOf(session, chain, options)
    const escrow = await settlement.getEscrow(context, { id, ...session.task })
    const preview = `${await describeEscrow(chain, escrow)}\n${await ask(escrow, options, chain)}`
    const sent = await approveAndRun(session, context, { preview }, (each) =>
      step(each, escrow, options, chain),
    )
    if (!sent) return
    const { txHash } = sent
    const after = await settlement.getEscrow(context, { id })
    session.print({ txHash, state: after.state }, await describeEscrow(chain, after))
  })

async function sellerShareOf(...[escrow, { sellerGets = '' }, chain]: StepInput): Promise<bigint> {
  if (sellerGets === 'all') return escrow.amount
  const { decimals } = await tokenInfo(chain, escrow.asset.token)
  const share = parseAmount(sellerGets, decimals, { allowZero: true })
  if (share > escrow.amount)
    throw errors.USAGE(`--seller-gets is more than the escrow's ${await sumOf(chain, escrow)}.`)
  return share
}

const askToDecide: Ask = async (escrow, options, chain) => {
  const share = { asset: escrow.asset, amount: await sellerShareOf(escrow, options, chain) }
  return `Close it. The seller gets ${await sumOf(chain, share)}, and the buyer the rest.`
}

const decide: EscrowMove = async (context, escrow, options, chain) =>
  settlement.decideEscrow(context, {
    id: escrow.id,
    sellerShare: await sellerShareOf(escrow, options, chain),
  })

const askToCollect: Ask = (_escrow, { to }) =>
  to === undefined ? 'Collect your share.' : `Pay your share to ${parsePublicAddress(to)}, in public.`

const collect: EscrowMove = (context, { id }, { to }) =>
  settlement.collectEscrow(context, { id, to: to === undefined ? undefined : parsePublicAddress(to) })

export default function define(command: Command): void {
  command.description('Hold a payment until buyer and seller are both ready')
  command
    .command('offer <amount> <token>')
    .description('As the seller, make a link for a buyer to fund')
    .addOption(idOption())
    .option('--arbiter <address>', 'a 0x account that may release, refund or split it')
    .option('--days <days>', 'until the buyer may take it back', integerBetween(1, 365), 14)
    .option('--memo <text>', 'for your own history')
    .action(action(offer))
  addSendingCommand(command, 'fund <link>', 'As the buyer, fund an offer from private balance').action(
    action(fund),
  )
  command.command('status [id]').description("Show an escrow, or list this wallet's").action(action(status))
  addSendingCommand(command, 'ready <id>', 'Say that you are content').action(
    stepAction(
      () => 'Mark it ready, for good. When both sides have, the seller is paid.',
      true,
      (context, { id }) => settlement.markEscrowReady(context, { id }),
    ),
  )
  addSendingCommand(command, 'decide <id>', 'As the arbiter, release, refund or split it')
    .requiredOption('--seller-gets <amount>', 'in whole tokens, 0 or "all"; the buyer gets the rest')
    .action(stepAction(askToDecide, false, decide))
  addSendingCommand(command, 'refund <id>', 'Return an expired escrow to its buyer').action(
    stepAction(
      () => 'Return it to the buyer.',
      false,
      (context, { id }) => settlement.refundEscrow(context, { id }),
    ),
  )
  addSendingCommand(command, 'collect <id>', 'Fetch a share that the vault would not take at closing')
    .option('--to <address>', 'pay it to this 0x address, in public')
    .action(stepAction(askToCollect, true, collect))
}
