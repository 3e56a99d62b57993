import type { Attachment, Hex, TaskOptions } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../base/errors.js'
import { parseToken, type TokenParameters } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { viewingKeysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { markPaid } from '../spend/markPaid.js'
import { fixedSum, planShape, shapesOf } from '../spend/plan/planJoinsplit.js'
import { readTerms, type Terms } from '../spend/plan/terms.js'
import { parsePayment, parseValue, parseWithdrawal, type SpendRequest } from '../spend/request.js'
import { getBalance } from './getBalance.js'

const MAX_PAY_ROWS = 50_000

// Which rows share an operation must not depend on the submitter, or a rerun through another would pay some twice.
// So a `split` always keeps one slot for change and one for a relayer's fee.
const PAYMENTS_PER_OPERATION = 14
const PAYOUTS_PER_OPERATION = 32

/** A Sotto address is paid privately. A 0x address is paid publicly, and only if `public` says so. */
export type PayRow = TokenParameters & Attachment & { to: string; amount: bigint; public?: boolean }

export type PlanPaymentsParameters = TaskOptions & {
  rows: readonly PayRow[]
  /** With the same key and rows, a second run pays only what the first did not. */
  idempotencyKey?: string
}

export type PayBatch = Pick<SpendRequest, 'token' | 'id' | 'payments' | 'payouts' | 'idempotencyKey'> & {
  /** Indices into `rows`. */
  rows: number[]
  /** Set if it has been paid. */
  txHash?: Hex
}

/** What is still to pay in one token. `fees` leaves out any merges that come first. */
export type PayTotal = {
  token: Address
  id: bigint
  amount: bigint
  fees: bigint
  available: bigint
  shortfall: bigint
}

export type PayPlan = { batches: PayBatch[]; totals: PayTotal[] }

function batchRows(context: SottoContext, { rows, idempotencyKey }: PlanPaymentsParameters): PayBatch[] {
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
        idempotencyKey: idempotencyKey && `${idempotencyKey}/${index}`,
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

async function totalFor(context: SottoContext, batches: PayBatch[], options: TaskOptions): Promise<PayTotal> {
  const { token, id } = batches[0]!
  const ports = await openPorts(context)
  const asset = await ports.pool.currentAsset({ token, id })
  const quotes = new Map<string, ReturnType<Terms['quote']>>()
  const read = await readTerms(ports, asset, options)
  // One quote serves every batch of a kind, and a token that the vault has never held has none.
  const terms: Terms = {
    ...read,
    quote(parameters) {
      const key = `${parameters.shape.name}/${parameters.payouts}/${parameters.attachmentBytes}`
      if (!quotes.has(key))
        quotes.set(key, asset.assetId === 0n ? Promise.resolve({}) : read.quote(parameters))
      return quotes.get(key)!
    },
  }
  let [amount, needed] = [0n, 0n]
  for (const batch of batches) {
    const shape = shapesOf(asset)[batch.payments.length > 1 ? 1 : 0]!
    amount += fixedSum([...batch.payments, ...batch.payouts])
    needed += (await planShape(terms, batch, shape, { notes: [] })).needed
  }
  const { available, pending } = await getBalance(context, { ...options, token, id })
  const held = available + pending
  return {
    token,
    id,
    amount,
    fees: needed - amount,
    available,
    shortfall: needed > held ? needed - held : 0n,
  }
}

/** How `pay` would group these rows, which groups are paid already, and what the rest costs. It works with an empty wallet. */
export async function planPayments(
  context: SottoContext,
  parameters: PlanPaymentsParameters,
): Promise<PayPlan> {
  const { onProgress, signal } = parameters
  const batches = batchRows(context, parameters)
  viewingKeysOf(context)
  await markPaid(await openPorts(context), batches, { onProgress, signal })
  const unpaid = new Map<string, PayBatch[]>()
  for (const batch of batches) {
    const asset = `${batch.token}/${batch.id}`
    if (!batch.txHash) unpaid.set(asset, [...(unpaid.get(asset) ?? []), batch])
  }
  const totals: PayTotal[] = []
  for (const group of unpaid.values()) totals.push(await totalFor(context, group, { onProgress, signal }))
  return { batches, totals }
}
