import type { SottoAddress } from '@sotto/protocol'
import type { Address } from 'viem'
import { tokenKeyOf } from '../../../base/token.js'
import { assertReadable, type Rows } from '../../../wallet/rows.js'
import type { HistoryEntry } from '../../../wallet/state.js'

export const INVOICE_VERSION = 1

/** Lists the invoices' ids in the order of their making. */
export const INVOICE_ORDER = 'invoice-order'

/** What an invoice asks for. */
export type InvoiceTerms = {
  /** `inv_`, and its address's index in hexadecimal. */
  id: string
  address: SottoAddress
  addressIndex: number
  /** The payment request, for the payer. */
  link: string
  token: Address
  /** The id of an NFT, and otherwise 0. */
  tokenId: bigint
  amount: bigint
  memo?: string | undefined
  asksReturnAddress: boolean
  /** Seconds since 1970, as is `expiresAt`. */
  createdAt: number
  /** A payment that is mined later does not count. */
  expiresAt?: number | undefined
}

export type InvoiceRow = { version: number; number: number; key?: string | undefined; terms: InvoiceTerms }

export const invoiceIdOf = (addressIndex: number): string =>
  `inv_${addressIndex.toString(16).padStart(12, '0')}`

export const invoiceKey = (id: string): string => `invoice/${id}`

export const loadInvoice = async (rows: Rows, id: string): Promise<InvoiceRow | undefined> =>
  assertReadable('payment request', await rows.get<InvoiceRow>(invoiceKey(id)), INVOICE_VERSION)

/** Why a payment to an invoice's address does not count towards it. A token is known by its address, never its symbol. */
export function faultOf(terms: InvoiceTerms, payment: HistoryEntry): 'wrong-token' | 'late' | undefined {
  if (tokenKeyOf(payment.asset) !== tokenKeyOf({ token: terms.token, id: terms.tokenId }))
    return 'wrong-token'
  return payment.timestamp > (terms.expiresAt ?? Number.POSITIVE_INFINITY) ? 'late' : undefined
}

/** The id of the invoice that a payment counts towards, if any. */
export async function invoicePaidBy(
  rows: Rows,
  addressIndex: number | null,
  payment: HistoryEntry,
): Promise<string | undefined> {
  const row = addressIndex ? await loadInvoice(rows, invoiceIdOf(addressIndex)) : undefined
  return row && !faultOf(row.terms, payment) ? row.terms.id : undefined
}
