import type { Asset } from '@sotto/protocol/internal'
import {
  ATTACHMENT_SIZES,
  type Attachment,
  derive,
  encodeAttachment,
  type Hex,
  MAX_VALUE,
  parseAddress,
  SENDER_FIELD_BYTES,
  type SottoAddress,
  sizeClassOf,
  type TaskOptions,
  toHex,
} from '@sotto/protocol/internal'
import { type Address, getAddress, isAddress, isHex, stringify } from 'viem'
import { errors } from '../base/errors.js'
import { withoutInvisibles } from '../base/text/toPlainText.js'
import { parseToken, type TokenParameters } from '../base/token.js'
import type { SpendPlan } from '../operation/paymentPlan.js'
import { type SottoContext, viewingKeysOf } from '../ports/context.js'
import type { Pool } from '../ports/pool.js'
import { keyTagOf } from '../wallet/changeSeed.js'
import type { Rows } from '../wallet/rows.js'
import type { KnownContracts } from './lostPayouts.js'
import { assertNotLost } from './lostPayouts.js'
import type { Budget, Run } from './run.js'

export const MAX_PAYMENTS = 15
const MAX_PAYOUTS = 63
const DEFAULT_VALID_FOR = 900
export const MAX_VALID_FOR = 30 * 86_400
const DEADLINE_STEPS = [86_400, 3600, 300, 60]
const MAX_KEY_LENGTH = 256

/** Base units, or `'all'` for whatever is available after fees. */
export type Amount = bigint | 'all'

export type Payment = Attachment & {
  to: SottoAddress
  amount: Amount
  /** Proves this wallet's address to the recipient. By default the recipient cannot tell who paid. */
  showSender?: boolean
}

export type Withdrawal = { to: Address; amount: Amount }

export type SpendOptions = TaskOptions & {
  /** Picks among a token's assets. It has several only if it was bound to a policy after its first deposit. */
  assetId?: bigint
  /** Retries with the same key make one payment at most. Once it has settled, a restored wallet knows that too. */
  idempotencyKey?: string
  /** Seconds until the deadline: 15 minutes by default, 30 days at most. Rounding takes off up to a third. */
  validFor?: number
  /** In seconds since 1970, in place of `validFor`. */
  deadline?: bigint
  /** `finalized` suits an operation that lives long: no reorganisation can undo its anchor. */
  anchor?: 'latest' | 'finalized'
  /** The only account that may submit it. */
  submitter?: Address
  /** 32 bytes for that submitter to interpret. */
  context?: Hex
}

/** One asset's part in an operation: private payments, public payouts, or both. */
export type SpendParameters = TokenParameters &
  SpendOptions & { payments?: readonly Payment[]; payouts?: readonly Withdrawal[] }

/** What a person agreed to, beyond the payments themselves. */
export type Approval = {
  /** The most that the fees of the payment and its merges may come to. */
  maxFees: bigint
  /** Set if the amount stands for all that the wallet held. */
  sendsAll?: boolean
  last?: SpendPlan['last']
  /** The one account, if any, that may show as the sender. */
  shows?: { account: Address | undefined }
}

/** Parameters that have been checked. */
export type SpendRequest = SpendParameters & {
  id: bigint
  payments: Payment[]
  payouts: Withdrawal[]
  intent: Hex
  keyTag?: Hex
  approval?: Approval
  /** Has `'all'` send what one joinsplit can, at once, and leave the rest. */
  skipsMerges?: boolean
  run?: Run
  budget?: Budget | undefined
  /** Runs with the store locked, before each new attempt and again before it is sent, and throws to prevent it. */
  guard?(rows: Rows): Promise<void>
}

export function parseValue(amount: unknown): bigint {
  if (typeof amount !== 'bigint' || amount <= 0n || amount > MAX_VALUE)
    throw errors.INVALID_ARGUMENT('`amount` must be a bigint of base units, above 0 and below 2^128.')
  return amount
}

const parseAmount = (amount: unknown): Amount => (amount === 'all' ? amount : parseValue(amount))

/** The padded size of a payment's attachment. It throws where no size class holds it. */
export function attachmentBytesOf({ memo, document, data, showSender }: Payment): number {
  const { length } = encodeAttachment({ memo, document, data })
  return ATTACHMENT_SIZES[sizeClassOf(length + (showSender ? SENDER_FIELD_BYTES : 0))]!
}

export function parsePayment({ to, amount, memo, document, data, showSender }: Payment): Payment {
  if (isAddress(withoutInvisibles(to).trim(), { strict: false }))
    throw errors.INVALID_ARGUMENT(
      'A private payment needs a Sotto address, and this is a public one.',
      {},
      {
        hint: 'Look it up with resolveRecipient, or withdraw to it if the payment may be public.',
      },
    )
  if (document !== undefined && !/^0x[\da-f]{64}$/i.test(document))
    throw errors.INVALID_ARGUMENT('`document` must be a hash of 32 bytes.')
  if (data !== undefined && !/^0x([\da-f]{2})*$/i.test(data))
    throw errors.INVALID_ARGUMENT('`data` must be hexadecimal bytes.')
  attachmentBytesOf({ to, amount, memo, document, data, showSender })
  return {
    to: parseAddress(to),
    amount: parseAmount(amount),
    memo: memo || undefined,
    document,
    data,
    showSender,
  }
}

export function parseWithdrawal(
  known: KnownContracts,
  token: Address,
  { to, amount }: Withdrawal,
  submitter?: Address,
): Withdrawal {
  const text = withoutInvisibles(to).trim().replace(/^0X/, '0x')
  const hasOneCase = text.slice(2) === text.slice(2).toUpperCase()
  if (!isAddress(text, { strict: !hasOneCase }))
    throw errors.INVALID_ARGUMENT('`to` must be a 0x address of 40 digits whose capitals match its checksum.')
  const recipient = getAddress(text)
  assertNotLost(known, { token, recipient, submitter })
  return { to: recipient, amount: parseAmount(amount) }
}

export function checkOptions({
  validFor = DEFAULT_VALID_FOR,
  idempotencyKey,
  submitter,
  context,
}: SpendOptions): void {
  if (!Number.isInteger(validFor) || validFor < 1 || validFor > MAX_VALID_FOR)
    throw errors.INVALID_ARGUMENT(
      `\`validFor\` must be a whole number of seconds from 1 to ${MAX_VALID_FOR}.`,
    )
  if (idempotencyKey !== undefined && (idempotencyKey === '' || idempotencyKey.length > MAX_KEY_LENGTH))
    throw errors.INVALID_ARGUMENT(`\`idempotencyKey\` must have 1 to ${MAX_KEY_LENGTH} characters.`)
  if (submitter !== undefined && !isAddress(submitter, { strict: false }))
    throw errors.INVALID_ARGUMENT('`submitter` must be a 0x address.')
  if (context !== undefined && !(isHex(context) && context.length === 66))
    throw errors.INVALID_ARGUMENT('`context` must be 32 bytes.')
}

export function parseRequest(
  context: KnownContracts & Pick<SottoContext, 'keys'>,
  parameters: SpendParameters,
): SpendRequest {
  checkOptions(parameters)
  const token = parseToken(parameters.token)
  const { id = 0n, idempotencyKey } = parameters
  if ((parameters.payments?.length ?? 0) > MAX_PAYMENTS || (parameters.payouts?.length ?? 0) > MAX_PAYOUTS)
    throw errors.INVALID_ARGUMENT(
      `One operation makes at most ${MAX_PAYMENTS} payments and ${MAX_PAYOUTS} payouts.`,
      {},
      {
        hint: 'Use `pay` for more.',
      },
    )
  const payments = (parameters.payments ?? []).map(parsePayment)
  const payouts = (parameters.payouts ?? []).map((payout) =>
    parseWithdrawal(context, token, payout, parameters.submitter),
  )
  const all = [...payments, ...payouts]
  if (all.length > 1 && all.some(({ amount }) => amount === 'all'))
    throw errors.INVALID_ARGUMENT("An amount of 'all' can go to one recipient only.")
  // An adapter's context and payee differ at each attempt, as its call holds fresh notes. There the key alone names it.
  const isAdapted = idempotencyKey !== undefined && parameters.context !== undefined
  const asked = stringify([
    token,
    id,
    isAdapted ? all.map(({ amount }) => amount) : [payments, payouts, parameters.context ?? null],
  ])
  const intent = toHex(derive('intent', new TextEncoder().encode(asked)).subarray(0, 16))
  const keyTag =
    idempotencyKey === undefined ? undefined : keyTagOf(viewingKeysOf(context).ovk, idempotencyKey)
  return { ...parameters, token, id, payments, payouts, intent, keyTag }
}

/** A deadline is public. Rounded down to a step that all wallets share, it does not say when its operation was made. */
function onGrid(deadline: bigint, validFor: number): bigint {
  const step = DEADLINE_STEPS.find((seconds) => 3 * seconds <= validFor) ?? 1
  return deadline - (deadline % BigInt(step))
}

/** Counted from the later of the chain's clock and this machine's, since an idle local chain's clock stands still. */
export function deadlineOf(
  { deadline, validFor = DEFAULT_VALID_FOR }: SpendOptions,
  chainTime: bigint,
): bigint {
  const now = BigInt(Math.max(Number(chainTime), Math.floor(Date.now() / 1000)))
  if (deadline === undefined) return onGrid(now + BigInt(validFor), validFor)
  if (deadline <= chainTime || deadline > now + BigInt(MAX_VALID_FOR))
    throw errors.INVALID_ARGUMENT('`deadline` must be in the next 30 days, in seconds since 1970.')
  return deadline
}

/** The deadline that an operation would get by default, if it were made now. */
export const defaultDeadline = async (pool: Pool): Promise<bigint> =>
  deadlineOf({}, (await pool.block('latest')).timestamp)

/** As `parseRequest`, for a request that must pay someone. */
export function parsePayingRequest(
  context: KnownContracts & Pick<SottoContext, 'keys'>,
  parameters: SpendParameters,
): SpendRequest {
  const request = parseRequest(context, parameters)
  if (request.payments.length + request.payouts.length === 0)
    throw errors.INVALID_ARGUMENT('An operation needs at least one payment or payout.')
  return request
}

/** Whether a request may spend notes of this asset. */
export const isAskedFor = (
  { token, id, assetId }: Pick<SpendRequest, 'token' | 'id' | 'assetId'>,
  asset: Asset,
): boolean => asset.token === token && asset.id === id && (assetId ?? asset.assetId) === asset.assetId
