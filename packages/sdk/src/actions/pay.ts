import type { Hex, SottoError, TaskOptions } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { shortfallText } from '../base/amount/wordAmounts.js'
import { errors } from '../base/errors.js'
import { createMutex } from '../base/mutex.js'
import type { TokenParameters } from '../base/token.js'
import { tokenKeyOf } from '../base/token.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import type { PayBatch } from '../spend/batch/batchRows.js'
import { parseAtOnce } from '../spend/batch/batchRows.js'
import { runClock } from '../spend/batch/runClock.js'
import { wakeQueue } from '../spend/queue/spendQueue.js'
import type { SpendRequest } from '../spend/request.js'
import { defaultDeadline, parseRequest } from '../spend/request.js'
import type { Run } from '../spend/run.js'
import { runSpend } from '../spend/runSpend.js'
import { assertAdmitted, refusalError } from '../wallet/policy/refusal.js'
import { getPayingPolicy } from './getPolicy.js'
import { type PayPlan, type PlanPaymentsParameters, planPayments } from './planPayments.js'

export type PayParameters = PlanPaymentsParameters &
  WaitOptions & {
    /** Names this run of these rows. It is required, since a run of many operations can stop halfway. */
    idempotencyKey: string
    /** For each token and id, the most that this call's fees may come to. Above it the run stops with PLAN_STALE. */
    maxFees?: readonly (TokenParameters & { amount: bigint })[]
    /** Called as each operation settles. */
    onPaid?: (batch: PayBatch & { txHash: Hex }) => void | Promise<void>
  }

/** `txHashes` are those that this call sent itself. Each batch has the hash that paid it, in this call or an earlier one. */
export type Paid = { batches: (PayBatch & { txHash: Hex })[]; txHashes: Hex[] }

/** Refuses before anyone is paid what would otherwise stop the run halfway. */
export async function checkPayPlan(
  context: SottoContext,
  { batches, totals, refused = [] }: PayPlan,
  options: TaskOptions,
): Promise<void> {
  if (totals.length === 0) return
  const deadline = await defaultDeadline((await openPortsToSpend(context)).pool)
  if (refused[0]) throw refusalError(refused[0].refusal)
  for (const { token, shortfall, amount, fees, available } of totals) {
    if (shortfall > 0n)
      throw errors.INSUFFICIENT_BALANCE(
        shortfallText('The wallet', { token, needed: available + shortfall, available, fees }),
        { token, needed: amount + fees, available },
      )
    const policy = await getPayingPolicy(context, { ...options, token })
    const unpaid = batches.filter((batch) => batch.token === token && !batch.txHash)
    if (policy)
      for (const { to } of unpaid.flatMap(({ payments }) => payments))
        assertAdmitted(policy.list, { party: 'recipient', address: to, deadline })
  }
}

/**
 * Pays a checked plan's batches side by side. After a failure it begins no more, and sees through those that were sent.
 * `onPaid` hears of those that another call paid meanwhile too.
 */
export async function payBatches(
  context: SottoContext,
  { batches, work }: PayPlan,
  options: Omit<PayParameters, 'rows' | 'idempotencyKey'> & Pick<SpendRequest, 'guard'>,
): Promise<Paid> {
  const { onPaid, signal, timeout, guard } = options
  const atOnce = parseAtOnce(options.atOnce)
  const budgets = new Map(options.maxFees?.map((most) => [tokenKeyOf(most), { left: most.amount }]))
  const all: PayBatch[] = batches.map(({ isUnderWay: _, ...batch }) => batch)
  const unpaid = all.filter(({ txHash }) => !txHash)
  const rowsIn = (some: readonly PayBatch[]): number => some.reduce((sum, { rows }) => sum + rows.length, 0)
  const [total, txHashes] = [rowsIn(all), new Set<Hex>()]
  let done = total - rowsIn(unpaid)

  const proofs = work?.proofs ?? unpaid.length
  const halting = new AbortController()
  const report = (): void =>
    options.onProgress?.({
      step: 'pay',
      message: proofs > 1 ? `Made ${Math.min(clock.made(), proofs)} of ${proofs} proofs` : 'Paying',
      done,
      total,
      secondsLeft: done < total ? clock.secondsLeft() : 0,
    })
  const clock = runClock({ operations: proofs, rounds: work?.rounds ?? 1 }, report)
  const run: Run = { halt: halting.signal, clock, turns: new Map() }
  let tooDear: SottoError | undefined
  const telling = createMutex()

  async function payOne(ports: Ports, batch: PayBatch, request: SpendRequest): Promise<void> {
    const { onProgress } = options
    const asked = {
      ...request,
      onProgress,
      signal,
      timeout,
      guard,
      run,
      budget: budgets.get(tokenKeyOf(batch)),
    }
    const { txHash, resumed } = await runSpend(ports, asked)
    batch.txHash = txHash
    if (!resumed) txHashes.add(txHash)
    await telling(async () => {
      await onPaid?.({ ...batch, txHash })
      done += batch.rows.length
      report()
    })
  }

  for (let at = 0; at < unpaid.length; at += atOnce) {
    report()
    const ports = await openPortsToSpend(context)
    const asked = unpaid.slice(at, at + atOnce).map((batch) => [batch, parseRequest(context, batch)] as const)
    const halt = (error: unknown): void => {
      // A fee is judged by what its operation moves, so one small operation must not keep the others unpaid.
      if (isError(error, 'FEE_TOO_HIGH')) tooDear ??= error
      else halting.abort(error)
      wakeQueue(ports)
    }
    await Promise.all(asked.map(([batch, request]) => payOne(ports, batch, request).catch(halt)))
    halting.signal.throwIfAborted()
  }
  if (tooDear) throw tooDear
  return { batches: all as Paid['batches'], txHashes: [...txHashes] }
}

/**
 * Pays many people. However often it is run or interrupted, each row is paid once. It splits the funds into a note for
 * each 14 rows, or fewer under a sender's limit, and then sends those payments side by side.
 *
 * @param parameters.idempotencyKey - Names this run of these rows.
 * @throws `INSUFFICIENT_BALANCE`, `NOT_ALLOWED`, `IDEMPOTENCY_CONFLICT`, `PLAN_STALE`
 * @example
 * await sotto.pay({ idempotencyKey: 'December', rows: [{ token, to: 'sotto1…', amount: 25n }] })
 */
export async function pay(context: SottoContext, parameters: PayParameters): Promise<Paid> {
  if (!parameters.idempotencyKey) throw errors.INVALID_ARGUMENT('`pay` needs an `idempotencyKey`.')
  const plan = await planPayments(context, parameters)
  await checkPayPlan(context, plan, { signal: parameters.signal })
  return payBatches(context, plan, parameters)
}
