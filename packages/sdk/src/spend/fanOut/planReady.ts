import { errors } from '../../base/errors.js'
import type { Ports } from '../../ports/openPorts.js'
import { unclaimedEarmark } from '../../wallet/earmark.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { chooseStep, senderRefusal } from '../plan/chooseStep.js'
import { assetsOf } from '../plan/nextStep.js'
import type { JoinsplitPlan } from '../plan/planJoinsplit.js'
import { largestFirst, totalOf } from '../plan/selectNotes.js'
import type { SpendRequest } from '../request.js'
import { isAskedFor } from '../request.js'
import type { Market } from './prices.js'
import { readSplitTerms } from './prices.js'
import type { SplitStep } from './readMarket.js'
import { readMarket } from './readMarket.js'
import { branchSizes } from './splitTree.js'

/** How many pieces each note should end as, so that the smallest of `count` pieces is as large as it can be. */
export function sharePieces(values: readonly bigint[], count: number): number[] {
  const pieces = values.map(() => 0)
  const nextSize = (i: number): bigint => values[i]! / BigInt(pieces[i]! + 1)
  for (let given = 0; given < count; given++) {
    const best = pieces.reduce((most, _, i) => (nextSize(i) > nextSize(most) ? i : most), 0)
    if (values.length === 0 || nextSize(best) === 0n) break
    pieces[best]!++
  }
  return pieces
}

/** The next splits towards `count` notes of like size. No piece is made that is worth less than the split's fee. */
export async function planReady(
  market: Market,
  held: readonly HeldNote[],
  count: number,
): Promise<JoinsplitPlan[]> {
  const { terms, rules, own } = market
  const notes = largestFirst(held.filter(({ holder }) => !rules || !senderRefusal(rules, holder!))).slice(
    0,
    count,
  )
  const pieces = sharePieces(
    notes.map(({ value }) => value),
    count,
  )
  if (pieces.every((each) => each < 2)) return []
  const split = await readSplitTerms(market, totalOf(notes))
  if (!split) throw errors.CIRCUIT_RETIRED()
  const plans: JoinsplitPlan[] = []
  for (const [i, note] of notes.entries()) {
    const piece = pieces[i]! > 1 ? (note.value - split.fee) / BigInt(pieces[i]!) : 0n
    if (piece <= split.fee) continue
    // The change is the first branch.
    const payments = branchSizes(pieces[i]!, split.slots + 1)
      .slice(1)
      .map((size) => ({ to: note.holder ?? own, amount: piece * BigInt(size), earmark: unclaimedEarmark() }))
    const step = await chooseStep(terms, { payments, payouts: [] }, { notes: [note] }, rules)
    if (step.kind === 'pay') plans.push(step.plan)
  }
  return plans
}

const MAX_READY_NOTES = 256

export function checkReadyCount(count: number): void {
  if (!Number.isInteger(count) || count < 1 || count > MAX_READY_NOTES)
    throw errors.INVALID_ARGUMENT(`The number of notes must be a whole number from 1 to ${MAX_READY_NOTES}.`)
}

/** The available notes of a token's oldest asset, and the terms for splitting them. With a count of 1 there may be none. */
export async function readSplittable(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  count: number,
): Promise<{ notes: HeldNote[]; market: Market; step: SplitStep } | undefined> {
  const { token, id } = request
  const available = sortNotes(wallet).available.filter(({ asset }) => isAskedFor(request, asset))
  const [asset] = assetsOf(available)
  if (!asset && count > 1)
    throw errors.INSUFFICIENT_BALANCE('The wallet has none of this token available to split.', { token, id })
  if (!asset) return undefined
  const notes = available.filter(({ assetId }) => assetId === asset.assetId)
  return { notes, ...(await readMarket(ports, wallet, asset, { ...request, worth: totalOf(notes) })) }
}
