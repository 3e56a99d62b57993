import { addressAt, freshIndex, fromHex, isError, type TaskOptions } from '@sotto/protocol/internal'
import { prepareDeposit } from '../../../actions/prepareDeposit.js'
import { errors } from '../../../base/errors.js'
import { parseToken, type TokenParameters } from '../../../base/token.js'
import { keysOf, type SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { checkOptions, parseValue } from '../../../spend/request.js'
import { keyedHash } from '../../../wallet/historyIndex.js'
import { type RowChanges, type Rows, rowKey } from '../../../wallet/rows.js'
import { withRows } from '../../../wallet/withRows.js'
import { createPaymentRequest } from '../../settlement/links/paymentRequest.js'
import { checkWhole } from '../checks.js'
import { getInvoice, type Invoice } from './getInvoice.js'
import {
  INVOICE_ORDER,
  INVOICE_VERSION,
  type InvoiceRow,
  type InvoiceTerms,
  invoiceIdOf,
  invoiceKey,
  loadInvoice,
} from './invoiceRow.js'

const MAX_EXPIRES_IN = 10 * 365 * 86_400

export type CreateInvoiceParameters = TokenParameters &
  TaskOptions & {
    amount: bigint
    memo?: string | undefined
    /** Seconds in which to pay, up to ten years. By default it never expires. */
    expiresIn?: number | undefined
    /** Has the payer's wallet prove an address, to which `refund` can pay. */
    asksReturnAddress?: boolean | undefined
    /** Such as an order's number. A repeat gives the same invoice, and in an empty store the same address. */
    idempotencyKey?: string | undefined
    /** The web wallet that opens the link. */
    baseUrl?: string | undefined
  }

async function draftInvoice(
  context: SottoContext,
  parameters: CreateInvoiceParameters,
  { addressIndex, createdAt }: Pick<InvoiceTerms, 'addressIndex' | 'createdAt'>,
): Promise<InvoiceTerms> {
  const { id, amount, expiresIn, asksReturnAddress = false, baseUrl, onProgress, signal } = parameters
  const [token, memo] = [parseToken(parameters.token), parameters.memo || undefined]
  const address = addressAt(keysOf(context), addressIndex)
  const expiresAt = expiresIn && createdAt + expiresIn
  const asked = { token, id, amount, memo, to: address }
  // What would stop a deposit to the address would stop its payer too.
  await prepareDeposit(context, { ...asked, onProgress, signal }).catch((error: unknown) => {
    if (!isError(error, 'NOT_ALLOWED')) throw error
    const hint = 'Send the payer a payment request for an address that is on the list.'
    throw errors.NOT_ALLOWED(
      "An invoice has a new address, which this token's list does not admit.",
      {},
      { hint },
    )
  })
  const { link } = await createPaymentRequest(context, { ...asked, expiresAt, asksReturnAddress, baseUrl })
  const named = { id: invoiceIdOf(addressIndex), address, addressIndex, link }
  return { ...named, token, tokenId: id ?? 0n, amount, memo, asksReturnAddress, createdAt, expiresAt }
}

/** Saves an invoice, unless its address is taken. It returns the invoice that has the address. */
async function claimAddress(rows: Rows, terms: InvoiceTerms, key: string | undefined): Promise<InvoiceRow> {
  const earlier = await loadInvoice(rows, terms.id)
  if (earlier) return earlier
  let number = 0
  for await (const [last] of rows.table(INVOICE_ORDER, { reverse: true, limit: 1 }))
    number = Number.parseInt(last.slice(INVOICE_ORDER.length + 1), 16) + 1
  const row = { version: INVOICE_VERSION, number, key, terms }
  const changes: RowChanges = new Map()
  changes.set(invoiceKey(terms.id), row).set(rowKey(INVOICE_ORDER, number), terms.id)
  await rows.write(changes, { durable: true })
  return row
}

const ASKED = ['token', 'tokenId', 'amount', 'memo', 'asksReturnAddress'] as const

/**
 * Makes a payment request with an address of its own, and keeps it in the store. The address is one of 2^48 at random,
 * and is claimed under the store's lock, so no two invoices share one. An incoming key is enough.
 *
 * @param parameters.amount - In base units.
 * @throws `INVALID_ARGUMENT`, `NOT_A_TOKEN`, `IDEMPOTENCY_CONFLICT`; `NOT_ALLOWED` for a token with an allowlist
 * @example
 * const { id, link } = await sotto.createInvoice({ token, amount: 25_000_000n, memo: 'Order 17', expiresIn: 3600 })
 */
export async function createInvoice(
  context: SottoContext,
  parameters: CreateInvoiceParameters,
): Promise<Invoice> {
  const { idempotencyKey: key, onProgress, signal } = parameters
  parseValue(parameters.amount)
  checkOptions({ idempotencyKey: key })
  checkWhole('expiresIn', parameters.expiresIn, 1, MAX_EXPIRES_IN)
  const keys = keysOf(context)
  const ports = await openPorts(context)
  const createdAt = Math.max(
    Number((await ports.pool.block('latest')).timestamp),
    Math.floor(Date.now() / 1000),
  )
  for (let attempt = 0; ; attempt++) {
    const addressIndex = freshIndex(
      key ? fromHex(keyedHash(keys, 'invoice', `${attempt}/${key}`)) : undefined,
    )
    const terms = await draftInvoice(context, parameters, { addressIndex, createdAt })
    const row = await withRows(ports, (rows) => claimAddress(rows, terms, key), signal)
    if (row.terms !== terms && (!key || row.key !== key)) continue
    if (ASKED.some((name) => row.terms[name] !== terms[name]))
      throw errors.IDEMPOTENCY_CONFLICT('This idempotency key was used for a different invoice.')
    return getInvoice(context, { invoiceId: terms.id, onProgress, signal })
  }
}
