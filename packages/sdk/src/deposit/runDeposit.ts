import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import { sleep } from '../base/sleep.js'
import type { WaitOptions } from '../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../base/waitOptions.js'
import type { AcceptOptions } from '../base/warnings.js'
import { assertAccepted } from '../base/warnings.js'
import type { DepositPlan, PlanOutcome } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import { endIfRehearsal } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { openPorts } from '../ports/openPorts.js'
import type { Deposited } from '../vault/account/waitForDeposit.js'
import { withRows } from '../wallet/withRows.js'
import type { DepositEntry, Sending } from './depositJournal.js'
import { depositIntent, isAtWork, loadDeposit, saveDeposit } from './depositJournal.js'
import { fateOf, riskOf } from './fateOf.js'
import { findDeposit } from './findDeposit.js'
import { assertPinned, rememberEngine } from './governance.js'

type Handover = {
  /** A sending that was lost, which the way must repeat in a form of which only one copy can land. */
  lost?: Sending | undefined
  /** Saves how it is being sent. With nothing, the journal goes back to what it held before. */
  save(sending?: Sending): Promise<void>
}

/** Takes a deposit to the chain, and waits until it is confirmed. `fee` is a relayer's. */
export type DepositWay = (
  context: SottoContext,
  plan: DepositPlan,
  handover: Handover,
  options: WaitOptions,
) => Promise<Deposited & { fee?: bigint }>

type RunDepositOptions = WaitOptions &
  AcceptOptions & {
    /** Leaves the deposit for a repeat to find, even once it has landed. */
    staysUnreported?: boolean
  }

const REPEAT_IT = { hint: 'Repeat it later. That takes up the same deposit, and does not make a second.' }

/** Makes this process the deposit's owner, unless another call is at work on it. */
const take = (ports: Ports, plan: DepositPlan, signal?: AbortSignal): Promise<DepositEntry | undefined> =>
  withRows(
    ports,
    async (rows) => {
      const { id, account, asset, amount, notes, start } = plan
      const [saved, intent] = [await loadDeposit(rows, id), depositIntent(plan)]
      if (saved && saved.intent !== intent) throw errors.IDEMPOTENCY_CONFLICT()
      if (saved && (await isAtWork(ports, saved))) return undefined
      // Two plans under one key have different notes, and only those that were sent can be looked for.
      const fresh = {
        version: 1,
        id,
        createdAt: Date.now(),
        intent,
        account,
        asset,
        amount,
        notes,
        start,
      } as const
      const entry = { ...(saved?.sending ? saved : fresh), owner: ports.store.owner }
      await saveDeposit(rows, entry)
      return entry
    },
    signal,
  )

/** Makes exactly a plan's deposit, once. The vault would take the same notes twice, so the journal and the records decide. */
export async function runDeposit(
  context: SottoContext,
  plan: DepositPlan,
  way: DepositWay,
  options: RunDepositOptions,
): Promise<PlanOutcome> {
  const { signal, timeout = DEFAULT_TIMEOUT } = options
  const ports = await openPorts(context)
  await ports.pool.assertRealKeys()
  const giveUp = Date.now() + timeout
  async function pause(): Promise<void> {
    endIfRehearsal(ports)
    if (Date.now() >= giveUp)
      throw errors.WAIT_TIMEOUT('An earlier attempt at this deposit is still under way.', {}, REPEAT_IT)
    options.onProgress?.({ step: 'wait', message: 'Waiting for the chain' })
    await sleep(ports.pool.deployment.pollingInterval, signal)
  }

  let taken = await take(ports, plan, signal)
  while (!taken) taken = await pause().then(() => take(ports, plan, signal))
  let entry: DepositEntry = taken
  const { owner } = taken
  async function update(change: Partial<DepositEntry>): Promise<void> {
    entry = { ...entry, ...change }
    await withRows(ports, async (rows) => {
      // A process that stalls is taken for dead. When it wakes, another may have made the deposit.
      const saved = await loadDeposit(rows, entry.id)
      if (saved && saved.owner !== owner)
        throw errors.WAIT_TIMEOUT('Another process has taken this deposit over.', {}, REPEAT_IT)
      await saveDeposit(rows, entry)
    })
  }
  const outcomeOf = (
    { txHash, blockNumber, credited }: Deposited,
    fee: bigint,
    resumed: boolean,
  ): PlanOutcome => ({
    id: plan.id,
    txHash,
    blockNumber,
    resumed,
    amount: credited,
    fees: plan.amount - credited + fee,
  })

  async function settleDeposit(): Promise<PlanOutcome> {
    const before = entry.sending
    for (;;) {
      const fate = await fateOf(context, ports, entry)
      const found = await findDeposit(ports, entry, signal)
      if (found?.isConfirmed) return outcomeOf(found, before?.by === 'relayer' ? before.fee : 0n, true)
      if (found || fate === 'underWay') {
        await pause()
        continue
      }
      assertAccepted(riskOf(fate, entry, plan.way), options)
      if (fate === 'dead') await update({ sending: undefined, notes: plan.notes, start: plan.start })
      const kept = entry.sending
      const handover = {
        lost: fate === 'lost' ? kept : undefined,
        save: (sending = kept) => update({ sending, createdAt: Date.now(), isReported: false }),
      }
      const { engine } = await ports.pool.policyOf(plan.asset.token)
      assertPinned(context, plan.asset.token, engine)
      const deposited = await way(context, { ...plan, notes: entry.notes }, handover, options)
      await rememberEngine(ports, plan.asset.token, engine).catch(() => undefined)
      return outcomeOf(deposited, deposited.fee ?? 0n, false)
    }
  }

  const result = await tryCatch(settleDeposit())
  await update({ owner: undefined, ...(result.ok && { isReported: !options.staysUnreported }) }).catch(
    () => undefined,
  )
  if (result.ok) return result.value
  throw result.error
}
