import type { Attachment, Hex } from '@sotto/protocol'
import type { Address } from 'viem'
import { errors } from '../../base/errors.js'
import type { TokenParameters } from '../../base/token.js'
import { parseToken } from '../../base/token.js'
import type { SottoContext } from '../../ports/context.js'
import type { SpendRequest } from '../request.js'
import { parsePayment, parseValue, parseWithdrawal } from '../request.js'

const MAX_PAY_ROWS = 50_000

// Which rows share an operation must not depend on the submitter, or a rerun through another would pay some twice.
// So a `split` always keeps one slot for change and one for a relayer's fee.
const PAYMENTS_PER_OPERATION = 14
const PAYOUTS_PER_OPERATION = 32

const MAX_AT_ONCE = 1024

export function parseAtOnce(atOnce = MAX_AT_ONCE): number {
  if (Number.isInteger(atOnce) && atOnce >= 1 && atOnce <= MAX_AT_ONCE) return atOnce
  throw errors.INVALID_ARGUMENT(`\`atOnce\` must be a whole number from 1 to ${MAX_AT_ONCE}.`)
}

/** A Sotto address is paid privately. A 0x address is paid publicly, and only if `public` says so. */
export type PayRow = TokenParameters & Attachment & { to: string; amount: bigint; public?: boolean }

export type PayBatch = Pick<SpendRequest, 'token' | 'id' | 'payments' | 'payouts' | 'idempotencyKey'> & {
  /** Indices into `rows`. */
  rows: number[]
  /** Set if it has been paid. */
  txHash?: Hex
  /** Set if an attempt to pay it may still land, or awaits its confirmations. */
  isUnderWay?: true
}

/** Groups rows into full operations. Each is keyed by the index of its first row. */
export function batchRows(
  context: Pick<SottoContext, 'vault'>,
  rows: readonly PayRow[],
  idempotencyKey?: string,
): PayBatch[] {
  if (rows.length === 0 || rows.length > MAX_PAY_ROWS)
    throw errors.INVALID_ARGUMENT(`\`rows\` must have 1 to ${MAX_PAY_ROWS} entries, not ${rows.length}.`)
  const batches: PayBatch[] = []
  const filling = new Map<string, PayBatch>()
  for (const [index, row] of rows.entries()) {
    const [token, id, amount] = [parseToken(row.token), row.id ?? 0n, parseValue(row.amount)]
    // Public rows go apart, as a payout would show which token the private rows beside it are in.
    const kind = `${token}/${id}/${!!row.public}`
    let batch = filling.get(kind)
    if (!batch || batch.rows.length === (row.public ? PAYOUTS_PER_OPERATION : PAYMENTS_PER_OPERATION)) {
      batch = {
        token,
        id,
        rows: [],
        payments: [],
        payouts: [],
        idempotencyKey: keyAt(idempotencyKey, index),
      }
      filling.set(kind, batch)
      batches.push(batch)
    }
    batch.rows.push(index)
    if (row.public) batch.payouts.push(parseWithdrawal(context, token, { to: row.to as Address, amount }))
    else batch.payments.push(parsePayment(row))
  }
  return batches
}

const keyAt = (key: string | undefined, index: number): string | undefined => key && `${key}/${index}`

/** Some of a batch's rows, as a batch of their own. */
export function sliceOf(batch: PayBatch, start: number, end?: number): PayBatch {
  const rows = batch.rows.slice(start, end)
  const idempotencyKey = keyAt(batch.idempotencyKey?.replace(/\/\d+$/, ''), rows[0]!)
  return {
    ...batch,
    rows,
    payments: batch.payments.slice(start, end),
    payouts: batch.payouts.slice(start, end),
    idempotencyKey,
  }
}
