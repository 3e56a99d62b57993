import type { Asset, Hex, Operation, Shape, TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import type { WaitOptions } from '../base/waitOptions.js'
import type { Deployment } from './deployment.js'

export type QuoteParameters = TaskOptions & {
  deployment: Deployment
  asset: Asset
  shape: Shape
  /** What the operation moves, to judge a fee by. It is private: never send it to a relayer. */
  amount: bigint
  /** At most what memos and other attachments add to the ciphertexts. */
  attachmentBytes: number
  /** The operation's payouts, a fee's not counted. */
  payouts: number
  /** A note keeps the asset hidden. A payout is used where the asset is public anyway. */
  feeAs: 'note' | 'payout'
}

/** A submitter's terms. All of them end up in what the spend key signs. */
export type Quote = {
  /** In the operation's asset. `to` is a Sotto address for a note, and a public one for a payout. */
  fee?: { amount: bigint; to: string }
  submitter?: Address
  context?: Hex
  /** The latest deadline that these terms allow, in seconds since 1970. */
  deadline?: bigint
}

/** How to ask after an operation. It is saved in the journal. */
export type Submission = {
  txHash?: Hex
  id?: string
  /** Set if the transaction holds other operations too, and so may revert through no fault of this one. */
  isShared?: true
}

/** Only the chain says that an operation settled, so a submitter has no such state. */
export type SubmissionStatus = { state: 'pending' | 'unknown' } | { state: 'failed'; reason: string }

/** Another owner's part in a shared operation. */
export type OtherJoinsplit = { shape: Shape; payouts: number }

export type RelayedCall = { to: Address; data: Hex }

export type ThroughParameters = {
  to: Address
  /** What the adapter uses beyond the operation's own gas. */
  gas: bigint
  encode(operation: Operation): Hex
  others?: readonly OtherJoinsplit[]
}

/** Takes operations to the chain: the user's own account, or a relayer. It can delay or refuse one, never alter it. */
export type Submitter = {
  quote(parameters: QuoteParameters): Promise<Quote>
  /** Must be safe to call again with the same operation. */
  submit(parameters: TaskOptions & { operation: Operation }): Promise<Submission>
  status(submission: Submission, options?: TaskOptions): Promise<SubmissionStatus>
  /** Has one owner pay the fee of a whole shared operation. A swap needs it. */
  sharing?(others: readonly OtherJoinsplit[]): Submitter
  /** Sends operations by way of an adapter contract. Escrows and recipes need it. */
  through?(parameters: ThroughParameters): Submitter
  /** Makes a call that holds no operation, and waits until it has landed. An escrow's sponsored steps need it. */
  call?(call: RelayedCall, options?: WaitOptions): Promise<{ txHash: Hex; blockNumber: bigint }>
}
