import type { SottoContext } from '@sotto/sdk'
import { parseAmount, parsePublicAddress } from '@sotto/sdk'
import {
  executeClaim,
  executeClaimLink,
  getClaimLink,
  getClaimLinks,
  getOwnLink,
  planClaim,
  planClaimLink,
} from '@sotto/sdk/settlement'
import { toPlainText } from '@sotto/sdk/text'
import type { Command } from 'commander'
import type { Hex } from 'viem'
import type { OpenChain } from '../chain/openChain.js'
import { openChain } from '../chain/openChain.js'
import { openSotto, senderOf } from '../chain/openSotto.js'
import { addSendingCommand, type RelayerFlags } from '../chain/relayer.js'
import { idOption, resolveToken, showAmount, tokenInfo } from '../chain/tokens.js'
import { action } from '../program/action.js'
import { formatTable, formatTime } from '../program/output.js'
import { readSecretInput } from '../program/prompts.js'
import type { Session } from '../program/session.js'
import { approveAndExecute } from '../spending/approve.js'
import { describe, feeLines, inWholeTokens, toEstimate } from '../spending/intent.js'
import { sumOf } from './link/sumOf.js'

type CreateOptions = RelayerFlags & {
  id?: bigint
  memo?: string
  boundTo?: string
  baseUrl?: string
  idempotencyKey?: string
}

async function create(
  session: Session,
  amountText: string,
  tokenText: string,
  options: CreateOptions,
): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain, options)
  const token = await resolveToken(chain, tokenText, { id: options.id, sotto, ...session.task })
  const amount = parseAmount(amountText, token.decimals)
  const boundTo = options.boundTo === undefined ? undefined : parsePublicAddress(options.boundTo)
  const who = boundTo ? `It can pay only ${boundTo}, in public.` : 'Whoever has the link can take it.'
  const { memo, baseUrl, idempotencyKey } = options
  const asked = { token: token.token, id: token.id, amount, memo, boundTo, idempotencyKey, ...session.task }
  const done = await approveAndExecute(session, sotto, {
    plan: () => planClaimLink(sotto, asked),
    describe: (plan) =>
      describe(`Put ${showAmount(plan.amount, token)} into a link. ${who}`, [
        ['Memo', memo],
        ...feeLines(plan, token),
      ]),
    toJson: toEstimate,
    execute: (context, plan) => executeClaimLink(context, { plan, baseUrl, ...session.task }),
  }).catch((error: unknown) => Promise.reject(inWholeTokens(error, token)))
  if (!done) return
  const made = done.outcome
  if (made.resumed) session.note('An earlier run funded this link, so no second one was made.')
  session.note(`To take it back: sotto link reclaim ${made.linkId}`)
  session.print(made, made.link)
}

/** Plans and makes a claim, and prints what really arrived. */
async function take(
  session: Session,
  chain: OpenChain,
  context: SottoContext,
  { link, to, verbs: [verb, past] }: { link: string; to: string; verbs: [string, string] },
): Promise<void> {
  const status = await getClaimLink(context, { link, ...session.task })
  const token = { ...(await tokenInfo(chain, status.asset.token)), id: status.asset.id }
  const done = await approveAndExecute(session, context, {
    plan: () => planClaim(context, { link, to, ...session.task }),
    describe: (plan) =>
      describe(`${verb} ${showAmount(plan.amount, token)}.`, [
        ['To', plan.to],
        ['Memo', plan.memo],
        ...feeLines(plan, token),
      ]),
    toJson: ({ amount, relayerFee, protocolFee }) => ({
      ...status,
      arriving: amount,
      relayerFee,
      protocolFee,
    }),
    execute: (each, plan) => executeClaim(each, { link, plan, ...session.task }),
  }).catch((error: unknown) => Promise.reject(inWholeTokens(error, token)))
  if (done)
    session.print(
      { ...done.outcome, to },
      `${past} ${showAmount(done.outcome.amount, token)} in ${done.outcome.txHash}`,
    )
}

async function open(session: Session, options: RelayerFlags & { to?: string }): Promise<void> {
  const chain = openChain(session)
  const link = await readSecretInput('Paste the link')
  const context = senderOf(session, chain, options)
  const { boundTo } = await getClaimLink(context, { link, ...session.task })
  const to = options.to ?? boundTo ?? (await openSotto(session, chain)).sotto.getAddress()
  await take(session, chain, context, { link, to, verbs: ['Claim', 'Claimed'] })
}

async function reclaim(session: Session, linkId: Hex, options: RelayerFlags): Promise<void> {
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain, options)
  const link = await getOwnLink(sotto, { linkId, ...session.task })
  await take(session, chain, sotto, { link, to: sotto.getAddress(), verbs: ['Take back', 'Took back'] })
}

async function list(session: Session): Promise<void> {
  const chain = openChain(session)
  // The links themselves are keys, and stay out of a listing.
  const links = (await getClaimLinks((await openSotto(session, chain)).sotto, session.task)).map(
    ({ link: _, ...rest }) => rest,
  )
  const rows = await Promise.all(
    links.map(async (each) => [
      each.linkId,
      formatTime(each.timestamp),
      await sumOf(chain, each),
      each.state,
      toPlainText(each.memo ?? ''),
    ]),
  )
  session.print(
    { links },
    links.length > 0
      ? formatTable(['Id', 'Made', 'Amount', 'State', 'Memo'], rows)
      : 'This wallet has made no links.',
  )
}

export default function define(command: Command): void {
  command.description('Pay someone who has no wallet, with a link')
  addSendingCommand(command, 'create <amount> <token>', 'Make a claim link')
    .addOption(idOption())
    .option('--memo <text>', 'a message for whoever claims it')
    .option('--bound-to <address>', 'let it pay this 0x address only')
    .option('--idempotency-key <key>', 'however often you run it with this key, it makes one link')
    .option('--base-url <url>', 'the web wallet that opens it')
    .action(action(create))
  addSendingCommand(command, 'claim', 'Claim the link on standard input')
    .option('--to <address>', 'a sotto1… or a 0x address (default: this wallet)')
    .action(action(open))
  command.command('list').description('List the links that this wallet has made').action(action(list))
  addSendingCommand(command, 'reclaim <id>', 'Take back a link that is unclaimed').action(action(reclaim))
}
