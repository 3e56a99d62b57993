import {
  type Asset,
  type Attachment,
  type Domain,
  type Hex,
  type JoinsplitCircuit,
  randomBytes,
  type SottoAddress,
  toHex,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import type { Warning } from '../base/warnings.js'
import type { PreparedDeposit } from './preparedDeposit.js'

/** Something that anyone can read on chain once a plan is executed. `account` is the one that pays the gas or deposits. */
export type PublicFact = 'account' | 'token' | 'amount' | 'recipient' | 'fee'

type PlanBase = Domain & {
  /** Its idempotency key: however often the plan is executed, it moves the funds once. */
  id: string
  /** What the recipients get together, in base units. */
  amount: bigint
  /** The fees in the token, of all its transactions, as quoted. */
  relayerFee: bigint
  protocolFee: bigint
  /** The most that those may come to together. Above it the plan is stale. */
  maxFees: bigint
  /** How many are still to be sent. */
  transactions: number
  becomesPublic: PublicFact[]
  warnings: Warning[]
}

/** Private payments and public payouts of one asset, worked out once. */
export type SpendPlan = PlanBase & {
  kind: 'spend'
  /** The first address of the wallet that pays. */
  from: SottoAddress
  /** The account that pays the gas. With none, the client's submitter does. */
  account?: Address | undefined
  asset: Asset
  payments: (Attachment & { to: SottoAddress; amount: bigint; showSender?: boolean | undefined })[]
  payouts: { to: Address; amount: bigint }[]
  /** Set if `'all'` was asked for. A fee that has risen may then come out of `amount`. */
  sendsAll: boolean
  /** The payment's own operation, which comes after any merges. It is absent if an earlier attempt is taken up. */
  last?: { circuit: JoinsplitCircuit; relayerFee: bigint; firstNote?: bigint | undefined } | undefined
}

/** A deposit, with its notes already encrypted, so that the vault's records show whether it has been made. */
export type DepositPlan = PlanBase & {
  kind: 'deposit'
  account: Address
  asset: Omit<Asset, 'assetId'>
  recipients: (Attachment & { to: SottoAddress; amount: bigint })[]
  notes: PreparedDeposit['notes']
  /** How the account lets the tokens be taken. */
  way: 'approval' | 'permit' | 'relayer'
  /** Where the vault's records stood when the notes were made. */
  start: { block: bigint; size: number; digest: Hex }
}

export type PaymentPlan = SpendPlan | DepositPlan

/** What really moved, as the chain shows it. */
export type PlanOutcome = {
  id: string
  txHash: Hex
  blockNumber: bigint
  /** True if an earlier call moved the funds, and this one only saw it through. */
  resumed: boolean
  /** What the recipients got together. */
  amount: bigint
  /** What it cost in the token. */
  fees: bigint
}

const OWN_ID = 'sotto-plan-'

export const ownPlanId = (suffix = toHex(randomBytes(16)).slice(2)): string => OWN_ID + suffix

/** Whether the SDK chose this id. Only such a plan is taken up by a repeat that names no key. */
export const isOwnPlanId = (id: string): boolean => id.startsWith(OWN_ID)

/** The journal entry that a plan's id may stand for, where that entry had no key. */
export const entryIdOf = (id: string): string | undefined =>
  isOwnPlanId(id) ? id.slice(OWN_ID.length) : undefined

/** Gas prices move between a review and its proof, so a relayer may ask a quarter more than it quoted. */
export const feeCeiling = ({
  relayerFee,
  protocolFee,
}: Pick<PlanBase, 'relayerFee' | 'protocolFee'>): bigint => relayerFee + protocolFee + relayerFee / 4n
