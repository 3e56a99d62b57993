import { errors } from '../base/errors.js'
import { explained } from '../base/explain/explainError.js'
import { sleep } from '../base/sleep.js'
import { proverOf, publicAccountOf, type SottoContext } from '../client/context.js'
import { findAttempts } from '../spend/attempts.js'
import { nextStep } from '../spend/plan/nextStep.js'
import { parseRequest, type SpendParameters, type SpendRequest } from '../spend/request.js'
import { reserveStep } from '../spend/reserve/reserveStep.js'
import { findInterrupted, resendInterrupted } from '../spend/send/interrupted.js'
import { resend } from '../spend/send/sendProved.js'
import { awaitSettled, type Settled, settle, whileOwned } from '../spend/send/settle.js'
import type { WaitOptions } from '../vault/account/sendCall.js'
import { DEFAULT_TIMEOUT } from '../vault/account/waitForReceipt.js'
import { checkDeployment } from '../vault/checkDeployment.js'
import { assertRealKeys } from '../vault/circuits.js'
import { saveEntry } from '../wallet/journal.js'
import { isConfirmed, isInFlight } from '../wallet/status.js'
import { type Wallet, withWallet } from '../wallet/withWallet.js'
import { signerOf } from './signOperation.js'

/** What to do once the store is free again. It returns the result, or nothing if the request needs another turn. */
type Turn = () => Promise<Settled | undefined>

/** Throws at once what would otherwise be found after the proof. */
export async function assertCanSpend(context: SottoContext): Promise<void> {
  signerOf(context)
  proverOf(context)
  if (!context.submitter) publicAccountOf(context)
  await assertRealKeys(context)
}

async function decide(
  context: SottoContext,
  wallet: Wallet,
  request: SpendRequest & WaitOptions,
  pause: (why: Error) => Turn,
): Promise<Turn> {
  const { owner } = context.store
  const { current, landed, pinned } = findAttempts(wallet, request)
  if (landed && isConfirmed(wallet, landed.blockNumber))
    return async () => ({ txHash: landed.txHash, blockNumber: landed.blockNumber, resumed: true })
  if (landed || current?.owner)
    return pause(errors.WAIT_TIMEOUT('Another call is still at work on this payment.'))
  if (current) {
    await saveEntry(wallet.rows, { ...current, owner })
    const mustResend = isInFlight(wallet, current)
    return () =>
      whileOwned(context, current.id, async () => {
        if (mustResend) await resend(context, current.id, { ...request, willReplace: true })
        return { ...(await awaitSettled(context, current.id, request)), resumed: true }
      }).catch((error) => {
        // That attempt was given up, so the next turn makes a new one.
        if (['USER_REJECTED', 'WAIT_TIMEOUT', 'RPC_FAILED', 'ABORTED'].includes(error.code)) throw error
        return pause(error)()
      })
  }

  const step = await nextStep(context, wallet, request, pinned)
  if (step.kind === 'short') {
    if (step.willClear) return pause(step.error)
    throw step.error
  }
  const unsigned = await reserveStep(context, wallet, { request, step, owner })
  if (step.kind === 'pay') return () => settle(context, unsigned, request)
  request.onProgress?.({ step: 'merge', message: `Merging ${step.plan.inputs.length} notes first` })
  return () => settle(context, unsigned, request).then(() => undefined)
}

/**
 * Prepares, signs, proves, submits and waits for one operation of private payments and public payouts. It merges
 * notes first where it must, and waits for change that another send will bring back.
 *
 * A retry never pays twice. With an `idempotencyKey` that holds for good. Without one, it holds for a repeat of
 * a call that crashed or threw in the last 24 hours.
 */
export async function spend(
  context: SottoContext,
  parameters: SpendParameters & WaitOptions,
): Promise<Settled> {
  const request = { ...parameters, ...parseRequest(context, parameters) }
  if (request.payments.length + request.payouts.length === 0)
    throw errors.INVALID_ARGUMENT('An operation needs at least one payment or payout.')
  await assertCanSpend(context)
  const { pollingInterval } = await checkDeployment(context)
  let giveUp = 0
  const pause =
    (why: Error): Turn =>
    async () => {
      if (Date.now() >= giveUp) throw why
      await sleep(pollingInterval, request.signal)
      return undefined
    }
  for (let isFirst = true; ; isFirst = false) {
    const turn = await withWallet(context, request, (wallet): Turn | Promise<Turn> => {
      const ids = isFirst ? findInterrupted(wallet) : []
      if (ids.length > 0) return () => resendInterrupted(context, ids, request).then(() => undefined)
      // The time limit is for waiting, so a long first sync does not count against it.
      giveUp ||= Date.now() + (request.timeout ?? DEFAULT_TIMEOUT)
      return decide(context, wallet, request, pause)
    })
    const settled = await explained(turn())
    if (settled) return settled
  }
}
