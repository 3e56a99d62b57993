import type { Hex, SottoError } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'
import type { Quote, QuoteParameters } from '../../ports/submitter.js'
import { findByCommitment, outcomeOf, sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { Approval, SpendRequest } from '../request.js'
import type { NoteChoice, ReadyStep, ShortStep } from './nextStep.js'
import { nextStep } from './nextStep.js'
import { asAll, feesOf, paidBy, worthOf } from './planJoinsplit.js'

const stale = (cause: string, facts = {}): SottoError =>
  errors.PLAN_STALE(`${cause} The payment was not made.`, facts)

/** Refuses a step whose fees, with those of the joinsplits that follow it, would pass what was approved. */
export function assertWithin(maxFees: bigint, { ahead, plan }: ReadyStep, paid = 0n): void {
  const fees = ahead.reduce((sum, each) => sum + feesOf(each), paid)
  const { token } = plan.inputs[0]!.asset
  if (fees > maxFees) throw stale('The fees have risen above what was approved.', { fees, maxFees, token })
}

/** What the merges on the way to a key's payment have cost so far. */
export const mergeFeesOf = (wallet: Wallet, keyTag: Hex | undefined): bigint =>
  wallet.journal
    .filter(
      (entry) =>
        keyTag &&
        entry.forKeyTag === keyTag &&
        ['settled', 'pending'].includes(outcomeOf(wallet, entry).status),
    )
    .reduce((sum, { amount }) => sum + amount, 0n)

/** A fee that has fallen since "all" was worked out is paid as it was approved, so that no crumb stays behind. */
function withFeeFloor(ports: Ports, last: Approval['last']): Ports {
  const { submitter } = ports
  async function quote(parameters: QuoteParameters): Promise<Quote> {
    const quoted = await submitter.quote(parameters)
    const isLower =
      quoted.fee && parameters.shape.name === last?.circuit && quoted.fee.amount < last.relayerFee
    return isLower ? { ...quoted, fee: { ...quoted.fee!, amount: last.relayerFee } } : quoted
  }
  return { ...ports, submitter: { ...submitter, quote } }
}

/** A fee that has risen since then comes out of the amount, where the wallet holds nothing else. */
async function stepForAll(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  choice: NoteChoice,
): Promise<ReadyStep | ShortStep> {
  const { last, maxFees } = request.approval!
  const floored = withFeeFloor(ports, last)
  const exact = await nextStep(floored, wallet, request, choice)
  if (exact.kind !== 'short' || exact.willClear) return exact
  const approved = worthOf(request)
  const step = await nextStep(floored, wallet, { ...request, ...asAll(request) }, choice)
  if (step.kind === 'short') return exact
  const paid = paidBy(step.ahead.at(-1)!)
  if (paid <= approved && approved - paid <= maxFees - (last?.relayerFee ?? 0n)) return step
  throw stale('The balance or the fee has changed since the plan was made.')
}

/** `nextStep`, within what was approved. */
export async function approvedStep(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  choice: NoteChoice,
): Promise<ReadyStep | ShortStep> {
  const { approval } = request
  if (!approval) return nextStep(ports, wallet, request, choice)
  const firstNote = approval.last?.firstNote
  // Two devices that execute one plan then spend the same note, so that only one of them can succeed.
  const pinned =
    choice.pinned ??
    (firstNote
      ? await findByCommitment(wallet, choice.notes ?? sortNotes(wallet).available, firstNote)
      : undefined)
  const step = approval.sendsAll
    ? await stepForAll(ports, wallet, request, { ...choice, pinned })
    : await nextStep(ports, wallet, request, { ...choice, pinned })
  if (step.kind === 'short') return step
  assertWithin(approval.maxFees, step, mergeFeesOf(wallet, request.keyTag))
  return step
}
