import { canView, type Hex, type TaskOptions } from '@sotto/protocol'
import { withHistory } from '../../../actions/withHistory.js'
import { errors as core } from '../../../base/errors.js'
import type { SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { fixedSum } from '../../../spend/plan/planJoinsplit.js'
import { keyTagOf } from '../../../wallet/changeSeed.js'
import type { ListedEntry } from '../../../wallet/history.js'
import { findPaidTo, type History } from '../../../wallet/historyIndex.js'
import { outgoingOf } from '../../../wallet/outgoing.js'
import { toListed } from '../../../wallet/readHistory.js'
import { type Rows, rowKey } from '../../../wallet/rows.js'
import type { Wallet } from '../../../wallet/withWallet.js'
import { checkWhole } from '../checks.js'
import { errors } from '../errors.js'
import { refundKeysOf } from '../refundKeys.js'
import { faultOf, INVOICE_ORDER, type InvoiceRow, type InvoiceTerms, loadInvoice } from './invoiceRow.js'

export type InvoiceStatus = 'open' | 'paid' | 'underpaid' | 'overpaid' | 'expired'

/** A payment to an invoice's address. Its `id` is what `refund` takes. */
export type InvoicePayment = Omit<ListedEntry, 'note' | 'index' | 'direction' | 'internal' | 'ownDeposit'> & {
  /** Why it does not count, if it does not. */
  ignored?: 'wrong-token' | 'late' | undefined
  /** The transaction of its refund. An incoming key cannot see one. */
  refundTxHash?: Hex | undefined
  /** What that refund paid back, which can be a part. */
  refunded?: bigint | undefined
}

export type Invoice = InvoiceTerms & {
  /** It compares `received` with `amount`. An invoice is `expired` only if nothing came in time. Refunds do not change it. */
  status: InvoiceStatus
  /** The sum of the confirmed payments that count. */
  received: bigint
  /** The sum of those that await confirmations. */
  pending: bigint
  payments: InvoicePayment[]
}

function statusOf({ head }: Wallet, terms: InvoiceTerms, received: bigint, pending: bigint): InvoiceStatus {
  if (received > 0n)
    return received === terms.amount ? 'paid' : received < terms.amount ? 'underpaid' : 'overpaid'
  // An idle local chain's clock stands still.
  const now = Math.max(Number(head.timestamp), Date.now() / 1000)
  return pending === 0n && now >= (terms.expiresAt ?? Number.POSITIVE_INFINITY) + 1 ? 'expired' : 'open'
}

async function withStatus(wallet: Wallet, history: History, { terms }: InvoiceRow): Promise<Invoice> {
  const { keys } = history
  const found = await findPaidTo(history, terms.address)
  const tags = canView(keys) ? refundKeysOf(found).map((key) => keyTagOf(keys.ovk, key)) : []
  const refunds = await wallet.find.byKeys(tags)
  const blocks = [...refunds.values()].map(({ spent }) => Number(spent!.blockNumber))
  const paidBy = blocks.length > 0 ? await outgoingOf(wallet, BigInt(Math.min(...blocks))) : undefined
  const payments = found.map(({ row, index }, i): InvoicePayment => {
    const { note, index: _, direction, internal, ownDeposit, ...payment } = toListed(wallet, row, index)
    const spend = refunds.get(tags[i]!)?.spent
    const refunded = spend && fixedSum(paidBy!(spend).paid)
    return { ...payment, ignored: faultOf(terms, row), refundTxHash: spend?.txHash, refunded }
  })
  const sumOf = (status: InvoicePayment['status']): bigint =>
    payments.reduce((sum, each) => sum + (each.status === status && !each.ignored ? each.amount : 0n), 0n)
  const [received, pending] = [sumOf('confirmed'), sumOf('pending')]
  return { ...terms, status: statusOf(wallet, terms, received, pending), received, pending, payments }
}

async function findInvoice(rows: Rows, id: string): Promise<InvoiceRow> {
  const row = /^inv_[\da-f]{12}$/.test(id) ? await loadInvoice(rows, id) : undefined
  if (!row) throw errors.INVOICE_UNKNOWN()
  return row
}

/**
 * An invoice with its status and its payments. They are read off the chain each time, so a reorganisation corrects them.
 *
 * @param parameters.invoiceId - The `id` that `createInvoice` gave.
 * @throws `INVOICE_UNKNOWN`
 * @example
 * if ((await sotto.getInvoice({ invoiceId })).status === 'paid') ship()
 */
export async function getInvoice(
  context: SottoContext,
  { invoiceId, ...task }: TaskOptions & { invoiceId: string },
): Promise<Invoice> {
  return withHistory(await openPorts(context), task, async (wallet, history) =>
    withStatus(wallet, history, await findInvoice(wallet.rows, invoiceId)),
  )
}

/**
 * The store's invoices, newest first.
 *
 * @param parameters.limit - 100 by default, 10,000 at most.
 * @param parameters.before - For the next page, the `id` of the last invoice of this one.
 * @throws `INVALID_ARGUMENT`, `INVOICE_UNKNOWN`
 * @example
 * const unpaid = (await sotto.getInvoices()).filter(({ status }) => status === 'open')
 */
export async function getInvoices(
  context: SottoContext,
  {
    limit = 100,
    before,
    ...task
  }: TaskOptions & { limit?: number | undefined; before?: string | undefined } = {},
): Promise<Invoice[]> {
  checkWhole('limit', limit, 1, 10_000)
  return withHistory(await openPorts(context), task, async (wallet, history) => {
    const { rows } = wallet
    const end = before && rowKey(INVOICE_ORDER, (await findInvoice(rows, before)).number)
    const ids: string[] = []
    for await (const [, id] of rows.table<string>(INVOICE_ORDER, { reverse: true, limit, before: end })) {
      if (!id) throw core.STORE_DAMAGED()
      ids.push(id)
    }
    const invoices: Invoice[] = []
    for (const id of ids) invoices.push(await withStatus(wallet, history, await findInvoice(rows, id)))
    return invoices
  })
}
