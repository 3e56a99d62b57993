import { errors } from '../base/errors.js'
import type { Ports } from '../ports/openPorts.js'
import type { JournalEntry } from '../wallet/journal.js'
import { saveEntry } from '../wallet/journal.js'
import { isConfirmed, isInFlight, sortNotes } from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import type { Attempts } from './attempts.js'
import { approvedStep } from './plan/approvedStep.js'
import type { NoteChoice } from './plan/nextStep.js'
import { readMoved } from './readMoved.js'
import type { SpendRequest } from './request.js'
import { reserveAll } from './reserve/reserveStep.js'
import type { SpendState } from './spendState.js'

function assertSender({ ownAccount }: Ports, { approval }: SpendRequest): void {
  const account = ownAccount?.address
  if (account && approval?.shows && account.toLowerCase() !== approval.shows.account?.toLowerCase())
    throw errors.PLAN_STALE(`The account ${account} would show as the sender, which the plan did not say.`, {
      account,
    })
}

export const atWork = (): SpendState => ({
  name: 'pause',
  reason: errors.WAIT_TIMEOUT('Another call is still at work on this payment.'),
})

/** Makes this process the one that sees an entry through. */
export async function takeOver({ store }: Ports, wallet: Wallet, entry: JournalEntry): Promise<void> {
  await saveEntry(wallet.rows, { ...entry, owner: store.owner })
  entry.owner = store.owner
}

/** What a request does about its earlier attempts. It is nothing where a new attempt is due. */
export async function takeUp(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  { current, landed }: Attempts,
): Promise<SpendState | undefined> {
  if (landed && isConfirmed(wallet, landed.blockNumber))
    return { name: 'done', settled: { ...(await readMoved(wallet, landed)), resumed: true } }
  if (landed || current?.owner) return atWork()
  if (!current || isInFlight(wallet, current)) assertSender(ports, request)
  if (!current) return undefined
  await takeOver(ports, wallet, current)
  return { name: 'follow', id: current.id, mustResend: isInFlight(wallet, current) }
}

/** Begins a new attempt. Whatever that needs is reserved before the store is free. */
export async function begin(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  choice: NoteChoice,
): Promise<SpendState> {
  const step = await approvedStep(ports, wallet, request, choice)
  if (step.kind === 'short') {
    // Notes that are set aside for other spends may yet come free, or come back as change.
    const isNarrowed = !!choice.notes && choice.notes.length < sortNotes(wallet).available.length
    if (step.willClear || isNarrowed) return { name: 'pause', reason: step.error }
    throw step.error
  }
  const unsigned = await reserveAll(ports, wallet, request, step)
  return step.kind === 'pay' ? { name: 'pay', unsigned: unsigned[0]! } : { name: 'merge', unsigned }
}
