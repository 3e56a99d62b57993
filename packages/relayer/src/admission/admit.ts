import { isError, type Operation, SottoError } from '@sotto/protocol/internal'
import { vaultAbi } from '@sotto/sdk/abis'
import { decodeRevert, explainPayouts } from '@sotto/sdk/internal'
import type { RelayedCall } from '@sotto/sdk/relayer'
import { relayerErrors as errors, type RelayerStatus } from '@sotto/sdk/relayer/wire'
import { type Address, encodeErrorResult, size, stringify } from 'viem'
import { most } from '../bigints.js'
import { type Sql, toBytea } from '../database/database.js'
import type { Work } from '../database/submissions.js'
import { countOpen, readStatus, takeClaims } from '../database/submissions.js'
import { type Cost, costOf } from '../fees/cost.js'
import type { Rates } from '../fees/rates.js'
import { charge } from '../fees/sponsors.js'
import type { TransferGas } from '../fees/transferGas.js'
import { outgrowsBatch } from '../fees/transferGas.js'
import { remember } from '../remember.js'
import { confirmRefusal } from '../sending/confirmRefusal.js'
import { MAX_CALLDATA, worstGasOf } from '../sending/gasLimit.js'
import { assertFunded } from '../sending/senders.js'
import { aloneCall, batchCall, estimate, simulate } from '../sending/simulate.js'
import type { Service } from '../service.js'
import type { Sponsor } from '../settings.js'
import { type Payment, type Request, readRequest } from './readRequest.js'
import type { Verifier } from './verifier.js'

export type Admit = (
  body: { operation?: Operation; call?: RelayedCall },
  sponsor?: Sponsor,
) => Promise<RelayerStatus>

/** What a call may use beyond its quote, since nobody can tell when its turn to carry the tree will come. */
const CARRY_ALLOWANCE = 250_000n

/** The vault bounds each payout's gas, so this many cannot cost much more than their quote. */
const UNMEASURED_PAYOUTS = 2

const isLive = (status?: RelayerStatus): status is RelayerStatus =>
  !!status && status.state !== 'failed' && status.state !== 'expired'

const notePending = (): SottoError =>
  errors.NOTE_PENDING(
    'Another submission that is pending, or that failed on chain in the last ten minutes, holds the same note or account.',
  )

/** Writes the submission, its claims and its job. Returns false if the same one got in first. */
async function enqueue(
  { queue, settings }: Service,
  sql: Sql,
  request: Request,
  gas: bigint,
): Promise<boolean> {
  const { id, work, deadline, claims } = request
  const written = await sql.query(
    `INSERT INTO submissions (id, kind, state, body, deadline, gas) VALUES ($1, $2, 'queued', $3, $4, $5)
     ON CONFLICT (id) DO UPDATE SET kind = $2, state = 'queued', body = $3, deadline = $4, gas = $5, reason = NULL,
       sender = NULL, nonce = NULL, tx_hash = NULL, attempts = 0, barred_until = NULL, updated_at = now()
     WHERE submissions.state IN ('failed', 'expired') AND (submissions.barred_until > now()) IS NOT TRUE RETURNING 1`,
    [toBytea(id), work.kind, stringify(work), String(deadline), String(gas)],
  )
  if (written.length === 0) return false
  if (!(await takeClaims(sql, id, claims))) throw notePending()
  if ((await countOpen(sql)) > settings.queueDepth) throw errors.RELAYER_BUSY()
  await queue.add(sql, [id])
  return true
}

/** The checks run from the cheapest to the dearest, and nothing is written until all have passed. */
export function openAdmission(
  service: Service,
  rates: Rates,
  verifier: Verifier,
  transferGas: TransferGas,
): Admit {
  const { database, settings, deployment, vault } = service
  const tokenOf = remember(
    60_000,
    async (assetId: bigint) => (await vault.read.assetOf([assetId])).token.toLowerCase() as Address,
  )

  async function assertPaid(payments: readonly Payment[], cost: Cost): Promise<void> {
    const paid = new Map<Address, bigint>()
    for (const payment of payments) {
      const token = 'token' in payment ? payment.token : await tokenOf(payment.assetId)
      paid.set(token, (paid.get(token) ?? 0n) + payment.amount)
    }
    let refusal = errors.FEE_TOO_LOW('It pays this relayer no fee.')
    for (const [token, amount] of paid) {
      const least = await rates
        .leastFee(token, cost)
        .catch((error) => (isError(error, 'FEE_TOKEN_REFUSED') ? error : Promise.reject(error)))
      if (typeof least === 'bigint' && amount >= least) return
      refusal =
        typeof least === 'bigint'
          ? errors.FEE_TOO_LOW(`It pays ${amount} base units of ${token}, and the fee is ${least}.`)
          : least
    }
    // A private transfer that pays nothing shows no asset, so one free token makes every such transfer free.
    if (paid.size > 0 || !(await rates.isFree())) throw refusal
  }

  /** What each payout's transfer takes beyond the usual. */
  const surchargesOf = (operation?: Operation): Promise<bigint[]> =>
    Promise.all(
      (operation?.payouts ?? []).map(async ({ asset }) => transferGas.surcharge(await tokenOf(asset))),
    )

  async function refuse(refusal: SottoError, request: Request): Promise<never> {
    const confirmed = await confirmRefusal(service, refusal, request)
    if (!request.operation) throw confirmed
    return explainPayouts(service.context, request.operation, confirmed)
  }

  async function check(
    request: Request,
    sponsor?: Sponsor,
  ): Promise<{ cost: Cost; gas: bigint; work: Work }> {
    const { id, operation, deadline } = request
    let { work } = request
    const callOf = (): RelayedCall =>
      work.kind === 'operation' ? batchCall(service, [work.operation]) : work.call
    if (size(callOf().data) > MAX_CALLDATA || (operation && worstGasOf(operation) > settings.transactionGas))
      throw errors.REQUEST_TOO_LARGE('It does not fit in one transaction.')
    if (deadline < (await service.chainTime())) throw expired(deadline)
    if (!request.payments && !sponsor && !deployment.isLocal)
      throw errors.ACCESS_DENIED("This call pays no fee, so it needs a sponsor's API key.")
    if (operation) await verifier.verify(operation, id)

    const cost = costOf(request.workload)
    const surcharges = await surchargesOf(operation)
    for (const surcharge of surcharges) cost.gas += surcharge
    if (work.kind === 'operation' && surcharges.some(outgrowsBatch))
      work = { kind: 'adapted', call: aloneCall(service, work.operation) }
    const [refusal] = work.kind === 'operation' ? await simulate(service, [work.operation]) : []
    if (refusal) return refuse(refusal, request)
    const isPlain = work.kind === 'operation' && work.operation.payouts.length <= UNMEASURED_PAYOUTS
    const result = isPlain ? cost.gas : await estimate(service, callOf())
    if (result instanceof SottoError) return refuse(result, request)
    const allowance = request.payments ? CARRY_ALLOWANCE : 0n
    cost.gas = most(cost.gas, result - allowance - (isPlain ? 0n : await rates.dataGas(cost)))
    if (!sponsor && request.payments) await assertPaid(request.payments(), cost)
    return { cost, gas: result, work }
  }

  return async (body, sponsor) => {
    const request = readRequest(service, body, await service.chainTime())
    const { id } = request
    const known = await readStatus(database, id)
    if (isLive(known)) return known
    await assertFunded(database)
    try {
      const { cost, gas, work } = await check(request, sponsor)
      const wei = sponsor ? await rates.nativeCost(cost) : 0n
      const isNew = await database.transaction(async (sql) => {
        if (!(await enqueue(service, sql, { ...request, work }, gas))) return false
        if (sponsor) await charge(sql, sponsor, wei)
        return true
      })
      if (isNew) service.metrics.accepted.inc({ kind: request.work.kind })
    } catch (error) {
      // The same one may have been taken meanwhile, and its own landing is then what the checks ran into.
      if (!isLive(await readStatus(database, id))) throw error
    }
    const status = await readStatus(database, id)
    if (!isLive(status)) throw notePending()
    return status
  }
}

const expired = (deadline: bigint): SottoError =>
  decodeRevert(encodeErrorResult({ abi: vaultAbi, errorName: 'Expired', args: [deadline] }))
