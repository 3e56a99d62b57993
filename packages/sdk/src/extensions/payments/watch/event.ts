import type { Asset, Attachment, Hex, SottoAddress } from '@sotto/protocol'

/** What both kinds of event say of a payment. */
export type PaymentSummary = {
  /** That of its history entry. It stays the same if the payment is mined again elsewhere. */
  id: Hex
  /** Anyone can send any token under any symbol, so check `asset.token`. */
  asset: Asset
  amount: bigint
  /** For `getAddress({ index })`. It is `null` for an index that is below 2^32 and above `maxAddressIndex`. */
  addressIndex: number | null
  /** Set if the payment counts towards one of the store's invoices: at its address, in its token, and in time. */
  invoiceId?: string | undefined
  /** A `reverted` event has it only if it is 64 bytes or shorter. */
  memo?: string | undefined
}

type Place = {
  /** Save it with whatever the event changes, and pass it as `after` to carry on. */
  cursor: string
  /** 1 for the first event, and one more for each after it. */
  sequence: number
}

/** Money from someone else, with its confirmations. */
export type PaymentReceived = PaymentSummary &
  Attachment &
  Place & {
    type: 'payment'
    /** `receive` for a private transfer. */
    kind: 'receive' | 'deposit'
    /** The address that was paid. */
    to: SottoAddress
    /** The payer's proven Sotto address, or a depositor's public one. */
    from?: string | undefined
    confirmations: number
    txHash: Hex
    blockNumber: bigint
    /** Seconds since 1970. */
    timestamp: number
  }

/** A payment that was reported, and that a reorganisation has since removed. If it returns, it is reported again. */
export type PaymentReverted = PaymentSummary & Place & { type: 'reverted' }

export type PaymentEvent = PaymentReceived | PaymentReverted
