import { errors } from '../base/errors.js'
import type { Ports } from '../ports/openPorts.js'
import { saveEntry } from '../wallet/journal.js'
import { isConfirmed, isInFlight } from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import { findAttempts } from './attempts.js'
import { approvedStep } from './plan/approvedStep.js'
import { readMoved } from './readMoved.js'
import type { SpendRequest } from './request.js'
import { reserveStep } from './reserve/reserveStep.js'
import type { SpendState } from './spendState.js'

function assertSender({ ownAccount }: Ports, { approval }: SpendRequest): void {
  const account = ownAccount?.address
  if (account && approval?.shows && account.toLowerCase() !== approval.shows.account?.toLowerCase())
    throw errors.PLAN_STALE(`The account ${account} would show as the sender, which the plan did not say.`, {
      account,
    })
}

/** What a request does next, given the wallet as it stands. Whatever that needs is reserved before the store is free. */
export async function decide(ports: Ports, wallet: Wallet, request: SpendRequest): Promise<SpendState> {
  const { owner } = ports.store
  const { current, landed, pinned } = await findAttempts(wallet, request)
  if (landed && isConfirmed(wallet, landed.blockNumber))
    return { name: 'done', settled: { ...(await readMoved(wallet, landed)), resumed: true } }
  if (landed || current?.owner)
    return { name: 'pause', reason: errors.WAIT_TIMEOUT('Another call is still at work on this payment.') }
  if (!current || isInFlight(wallet, current)) assertSender(ports, request)
  if (current) {
    await saveEntry(wallet.rows, { ...current, owner })
    return { name: 'follow', id: current.id, mustResend: isInFlight(wallet, current) }
  }

  await request.guard?.(wallet)
  const step = await approvedStep(ports, wallet, request, pinned)
  if (step.kind === 'short') {
    if (step.willClear) return { name: 'pause', reason: step.error }
    throw step.error
  }
  const unsigned = await reserveStep(ports, wallet, { request, step, owner })
  if (step.kind === 'merge')
    request.onProgress?.({ step: 'merge', message: `Merging ${step.plan.inputs.length} notes first` })
  return { name: step.kind, unsigned }
}
