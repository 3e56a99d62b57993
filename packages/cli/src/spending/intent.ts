import type { SpendPlan } from '@sotto/sdk'
import {
  type Amount,
  parseAmount,
  parsePublicAddress,
  resolveRecipient,
  type SottoClient,
  type SpendParameters,
} from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { findAssetId, wordAmounts } from '@sotto/sdk/internal'
import { hideUrlSecrets } from '@sotto/sdk/internal/text'
import { type Command, InvalidArgumentError, Option } from 'commander'
import type { Hex } from 'viem'
import { isAddressEqual } from 'viem'
import { type OpenChain, openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { addRelayerOptions, type RelayerFlags } from '../chain/relayer.js'
import { idOption, resolveToken, showAmount } from '../chain/tokens.js'
import { dryRunOption } from '../program/action.js'
import { count, formatTable } from '../program/output.js'
import type { Session } from '../program/session.js'

export type IntentOptions = RelayerFlags & {
  to: string
  public?: boolean
  id?: bigint
  memo?: string
  document?: Hex
  showSender?: boolean
  directLookup?: boolean
  idempotencyKey?: string
  notes?: 'open' | 'regulated'
}

/** One payment as it was typed, checked and resolved. */
export type Intent = {
  chain: OpenChain
  sotto: SottoClient
  wallet: string
  token: ResolvedToken
  amount: Amount
  to: string
  options: IntentOptions
  parameters: SpendParameters
}

export const directLookupOption = (): Option =>
  new Option('--direct-lookup', 'ask the node about a 0x payee, instead of reading the whole registry')

export function addIntentArguments(command: Command): Command {
  return addRelayerOptions(command)
    .argument('<amount>', 'in whole tokens, such as 12.5, or "all"')
    .argument('<token>', 'a symbol or an address')
    .addOption(idOption())
    .addOption(
      new Option('--notes <kind>', 'which to spend, where the wallet holds the token in both kinds').choices([
        'open',
        'regulated',
      ]),
    )
    .option('--idempotency-key <key>', 'however often you run it with this key, it pays once')
    .addOption(dryRunOption())
}

export function addPrivateOptions(command: Command): Command {
  return command
    .option('--memo <text>', 'a message that only the payee and you can read')
    .option('--document <hash>', 'the 32-byte hash of a document that the payment commits to', parseHash)
    .option('--show-sender', 'prove to the payee that this wallet paid')
    .addOption(directLookupOption())
}

function parseHash(text: string): Hex {
  const digits = /^(?:0x)?([\da-f]{64})$/i.exec(text.trim())?.[1]
  if (!digits) throw new InvalidArgumentError('It takes 64 hexadecimal digits.')
  return `0x${digits.toLowerCase()}`
}

export function resolvePayee(
  session: Session,
  { client, network }: OpenChain,
  options: { to: string; directLookup?: boolean },
): Promise<string> {
  const lookup = options.directLookup ? 'direct' : 'whole'
  return resolveRecipient(client, {
    to: options.to,
    registry: network.contracts.AddressRegistry,
    lookup,
    ...session.task,
  })
}

export async function readIntent(
  session: Session,
  amountText: string,
  tokenText: string,
  options: IntentOptions,
): Promise<Intent> {
  const chain = openChain(session)
  const to = options.public ? parsePublicAddress(options.to) : await resolvePayee(session, chain, options)
  const { sotto, name } = await openSotto(session, chain, options)
  const token = await resolveToken(chain, tokenText, { id: options.id, sotto, ...session.task })
  const amount = /^all$/i.test(amountText.trim()) ? 'all' : parseAmount(amountText, token.decimals)
  const { memo, document, showSender, idempotencyKey } = options
  const outputs = options.public
    ? ({ payouts: [{ to: to as Hex, amount }] } as const)
    : ({ payments: [{ to, amount, memo, document, showSender }] } as const)
  const assetId =
    options.notes && (await findAssetId(sotto, { ...token, notes: options.notes, ...session.task }))
  const parameters = {
    token: token.token,
    id: token.id,
    assetId,
    idempotencyKey,
    ...outputs,
    ...session.task,
  }
  return { chain, sotto, wallet: name, token, amount, to, options, parameters }
}

export function describeIntent({ chain, wallet, token, to, options }: Intent, plan: SpendPlan): string {
  const sum = showAmount(plan.amount, token)
  const isRegistered = !options.public && /^\W*0x/i.test(options.to)
  return describe(
    options.public
      ? `Withdraw ${sum}. The chain will show the token, the amount and the address.`
      : `Send ${sum} privately.`,
    [
      ['From', `wallet ${wallet} on ${chain.network.name}`],
      ['To', to],
      ['Registered by', isRegistered ? parsePublicAddress(options.to) : undefined],
      ['Memo', options.memo],
      ['Document', options.document],
      ['Relayer', options.relayer && hideUrlSecrets(options.relayer)],
      ...feeLines(plan, token),
      [
        'First',
        plan.transactions > 1
          ? `small notes are merged, in ${count(plan.transactions - 1, 'more transaction')}, whose fees are counted above`
          : undefined,
      ],
    ],
  )
}

export function feeLines(
  { relayerFee, protocolFee, maxFees }: Pick<SpendPlan, 'relayerFee' | 'protocolFee' | 'maxFees'>,
  token: ResolvedToken,
): [string, string | undefined][] {
  const fee = (value: bigint): string | undefined => (value ? showAmount(value, token) : undefined)
  return [
    ['Relayer fee', fee(relayerFee)],
    ['Protocol fee', fee(protocolFee)],
    ['Fees, at most', relayerFee ? fee(maxFees) : undefined],
  ]
}

export const toEstimate = ({
  amount,
  last,
  relayerFee,
  protocolFee,
  maxFees,
  transactions,
  asset,
  becomesPublic,
}: SpendPlan): object => ({
  amount,
  circuit: last?.circuit,
  relayerFee,
  protocolFee,
  mergesFirst: transactions > 1,
  maxFees,
  transactions,
  assetId: asset.assetId,
  becomesPublic,
})

/** A headline, and under it the details that have a value. */
export function describe(headline: string, details: [string, string | undefined][]): string {
  const rows = details.filter(([, value]) => value).map(([label, value]) => [`  ${label}`, value])
  return `${headline}\n${formatTable(undefined, rows)}`
}

/** For work on one token, so that even the amounts in a contract's own error are worded. */
export const inWholeTokens = (error: unknown, token: ResolvedToken): unknown =>
  wordAmounts(error, (named) =>
    !named || isAddressEqual(named, token.token) ? (amount) => showAmount(amount, token) : undefined,
  )
