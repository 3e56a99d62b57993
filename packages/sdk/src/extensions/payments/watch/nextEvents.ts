import type { Hex } from '@sotto/protocol'
import { tryCatch } from '../../../base/explain/explainError.js'
import type { Pool } from '../../../ports/pool.js'
import type { Tally } from '../../../wallet/history.js'
import { type Found, findById, type History, readPayment } from '../../../wallet/historyIndex.js'
import { assertReadable, type RowChanges } from '../../../wallet/rows.js'
import type { Wallet } from '../../../wallet/withWallet.js'
import { errors } from '../errors.js'
import { faultOf, invoicePaidBy, loadInvoice } from '../invoices/invoiceRow.js'
import { indexOfAddress } from './addressIndex.js'
import { type Position, summaryOf } from './cursor.js'
import type { PaymentEvent, PaymentReceived, PaymentSummary } from './event.js'

/** A cursor carries every payment that is not yet safe, within these bounds. */
const RECENT = { least: 16, most: 256 }

/** A payment is safe once it is final and this deep, since a local chain calls every block final. */
const SAFE_DEPTH = 64n

/** A payment that a full cursor had to let go before it was safe, and the base that the cursor had until then. */
type Overflow = { version: number; payment: PaymentSummary; before: Tally }

const overflowKey = ({ digest }: Tally): string => `watch-overflow/${digest}`

export type Reading = {
  pool: Pool
  wallet: Wallet
  history: History
  confirmations: number
  maxAddressIndex: number
  limit: number
  toCursor(position: Position): string
}

async function stillStands(history: History, { count, digest }: Tally): Promise<boolean> {
  if (count === 0) return true
  return count <= history.tally.count && (await readPayment(history, count)).row.tally.digest === digest
}

/** Moves a position's base back to where the history still agrees with it. */
async function rebase(history: History, position: Position): Promise<Position> {
  let { base } = position
  const reopened: PaymentSummary[] = []
  while (!(await stillStands(history, base))) {
    const row = assertReadable('payment', await history.rows.get<Overflow>(overflowKey(base)), 1)
    if (!row) throw errors.CURSOR_LOST()
    reopened.push(row.payment)
    base = row.before
  }
  return { ...position, base, recent: [...reopened.reverse(), ...position.recent] }
}

async function safeBlockOf({ pool, wallet: { head } }: Reading): Promise<bigint> {
  const final = await tryCatch(pool.finalBlock(head))
  if (!final.ok) return -1n
  return final.value.block < head.block - SAFE_DEPTH ? final.value.block : head.block - SAFE_DEPTH
}

const confirmationsOf = ({ wallet }: Reading, { row }: Found): number =>
  Number(wallet.head.block - row.blockNumber) + 1

async function describe(
  reading: Reading,
  found: Found,
): Promise<Omit<PaymentReceived, 'cursor' | 'sequence'>> {
  const { keys, rows } = reading.history
  const { id, kind, asset, amount, to, from, memo, document, data, txHash, blockNumber, timestamp } =
    found.row
  const addressIndex = indexOfAddress(keys, to!, reading.maxAddressIndex)
  return {
    type: 'payment',
    id,
    kind: kind as PaymentReceived['kind'],
    asset,
    amount,
    to: to!,
    addressIndex,
    invoiceId: await invoicePaidBy(rows, addressIndex, found.row),
    ...{ from, memo, document, data, txHash, blockNumber, timestamp },
    confirmations: confirmationsOf(reading, found),
  }
}

/** The reported payments that a reorganisation has moved past their invoice's expiry. */
async function findRecounted(history: History, reported: readonly PaymentSummary[]): Promise<Set<Hex>> {
  const recounted = new Set<Hex>()
  for (const { id, invoiceId } of reported) {
    const invoice = invoiceId ? await loadInvoice(history.rows, invoiceId) : undefined
    const found = invoice?.terms.expiresAt === undefined ? undefined : await findById(history, id)
    if (found && faultOf(invoice!.terms, found.row)) recounted.add(id)
  }
  return recounted
}

/**
 * The events that bring a reader from `position` to the wallet as it stands: first what was undone, newest first, and
 * then what is new. A reported payment that has only moved to another block makes no event, unless that
 * makes it late for its invoice: it is then undone and reported again.
 */
export async function nextEvents(reading: Reading, position: Position): Promise<PaymentEvent[]> {
  const { wallet, history, limit, toCursor } = reading
  const recounted = await findRecounted(history, position.recent)
  if (position.upTo === history.tally.digest && recounted.size === 0) return []
  // A node that has yet to reach the reported payments must not have them taken for undone.
  if (!wallet.deployment.isLocal && wallet.head.block < position.block) return []

  let { base, sequence, block, recent: reported } = await rebase(history, position)
  const recent = new Map(reported.map((payment) => [payment.id, payment]))
  const length = Math.min(history.tally.count - base.count, recent.size + limit)
  const ahead = await Promise.all(Array.from({ length }, (_, i) => readPayment(history, base.count + 1 + i)))
  const events: PaymentEvent[] = []
  const place = (upTo?: string): Pick<PaymentEvent, 'cursor' | 'sequence'> => ({
    sequence: ++sequence,
    cursor: toCursor({ sequence, base, recent: [...recent.values()], block, upTo }),
  })

  const standing = new Set(ahead.map(({ row }) => row.id))
  for (const payment of reported.toReversed()) {
    if (!recounted.has(payment.id) && (standing.has(payment.id) || (await findById(history, payment.id))))
      continue
    recent.delete(payment.id)
    if (events.push({ type: 'reverted', ...payment, ...place() }) === limit) return events
  }

  const overflow: RowChanges = new Map()
  let safeBlock: bigint | undefined
  let passed = 0
  for (const [i, found] of ahead.entries()) {
    if (events.length === limit || confirmationsOf(reading, found) < reading.confirmations) break
    if (recent.has(found.row.id)) continue
    const payment = await describe(reading, found)
    recent.set(payment.id, summaryOf(payment))
    block = Math.max(block, Number(payment.blockNumber))

    for (; passed <= i && recent.size > RECENT.least; passed++) {
      const { id, blockNumber, tally } = ahead[passed]!.row
      safeBlock ??= await safeBlockOf(reading)
      if (blockNumber > safeBlock) {
        if (recent.size <= RECENT.most) break
        overflow.set(overflowKey(tally), {
          version: 1,
          payment: recent.get(id)!,
          before: base,
        } satisfies Overflow)
      }
      recent.delete(id)
      base = tally
    }
    const { count, digest } = found.row.tally
    events.push({ ...payment, ...place(recent.size === count - base.count ? digest : undefined) })
  }
  if (overflow.size > 0) await history.rows.write(overflow, { durable: true })
  return events
}
