import { tryCatch } from '../../base/explain/explainError.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { chooseStep, pursesOf, senderRefusal } from '../plan/chooseStep.js'
import { foresee } from '../plan/foresee.js'
import type { JoinsplitPlan } from '../plan/planJoinsplit.js'
import { worthOf } from '../plan/planJoinsplit.js'
import { largestFirst, totalOf } from '../plan/selectNotes.js'
import type { Claimant, Market, Priced, SplitTerms } from './prices.js'
import { ampleNote, costOf } from './prices.js'
import { branchSizes } from './splitTree.js'

/** Two payments take two rounds with a split or without one. */
export const FEWEST_TO_SPLIT = 3

/** `ahead` ends with the split, after any merges that gather its funds. */
export type PlannedSplit<C extends Claimant> = { group: Priced<C>[]; ahead: JoinsplitPlan[] }

/** Splits these notes of one purse for a group. Each new note has room for fees to rise by a quarter, if the funds allow. */
export async function planSplit<C extends Claimant>(
  { terms, rules, own }: Market,
  split: SplitTerms,
  group: Priced<C>[],
  notes: HeldNote[],
): Promise<PlannedSplit<C> | undefined> {
  const whole = costOf(group, split)
  const spare = totalOf(notes) - whole.need
  let at = 0
  const branches = branchSizes(group.length, split.slots).map((covers) => {
    at += covers
    const members = group.slice(at - covers, at)
    return { ...costOf(members, split), earmark: { tag: members[0]!.claimant.tag, covers } }
  })
  const most = spare < whole.fee / 4n ? spare : whole.fee / 4n
  for (const room of most > 0n ? [most, 0n] : [0n]) {
    const payments = branches.map(({ need, fee, earmark }) => ({
      to: notes[0]!.holder ?? own,
      amount: need + (room > 0n ? (room * fee) / whole.fee : 0n),
      earmark,
    }))
    const foreseen = await foresee(terms, { payments, payouts: [] }, { notes, keeps: Infinity }, rules)
    if (foreseen.kind === 'ready') return { group, ahead: foreseen.joinsplits }
  }
  return undefined
}

/** Takes out the payments that a note of their own can pay at once, and those notes. The largest is kept for the others. */
function withoutSingles<C extends Claimant>(
  waiting: Priced<C>[],
  notes: HeldNote[],
): { waiting: Priced<C>[]; notes: HeldNote[] } {
  const [largest, ...others] = largestFirst(notes)
  const unpaid = waiting.filter(({ need }) => {
    const at = others.findLastIndex(({ value }) => value >= need)
    return at < 0 || !others.splice(at, 1)
  })
  return { waiting: unpaid, notes: [largest!, ...others] }
}

/**
 * The first split for payments that have no notes of their own, from the richest purse. If the funds cover only some, it
 * is for those, unless its fee would come out of the others' share. `takesAny` lets a payment use any note that fits.
 */
export async function planFirstSplit<C extends Claimant>(
  market: Market,
  split: SplitTerms,
  { rest, free, takesAny }: { rest: Priced<C>[]; free: HeldNote[]; takesAny: boolean },
): Promise<PlannedSplit<C> | undefined> {
  const { terms, rules } = market
  if (rest.length < FEWEST_TO_SPLIT) return undefined
  const purse = pursesOf(terms, { notes: free }).find(
    ({ notes }) => !rules || !senderRefusal(rules, notes[0]!.holder!),
  )
  if (!purse) return undefined
  const { waiting, notes } = takesAny
    ? withoutSingles(rest, purse.notes)
    : { waiting: rest, notes: purse.notes }
  let left = totalOf(notes)
  // A regulated note can be topped up only at its own address.
  const payable = waiting.filter(
    ({ need, outgrown }) => need <= left && (outgrown ?? notes[0]!).holder === notes[0]!.holder,
  )
  if (split.fee > 0n && payable.length > 0 && costOf(payable, split).need > left) return undefined

  // No split is paid for on the way to a payment whose own fee will be refused. A larger one bears a fee more easily.
  const refused = new Set<Priced<C>>()
  const worthIn = ({ claimant }: Priced<C>): bigint => worthOf(claimant.wanted)
  for (const each of payable.toSorted((a, b) => Number(worthIn(a) - worthIn(b)))) {
    if (each.fee === 0n || (await market.acceptsFee?.(each.claimant.wanted)) !== false) break
    refused.add(each)
  }

  const ample = { notes: [ampleNote(terms, notes[0]!.holder)] }
  const group: Priced<C>[] = []
  for (const each of payable) {
    if (each.need > left) break
    if (refused.has(each)) continue
    if (rules && !(await tryCatch(chooseStep(terms, each.claimant.wanted, ample, rules))).ok) continue
    group.push(each)
    left -= each.need
  }
  return group.length < FEWEST_TO_SPLIT ? undefined : planSplit(market, split, group, notes)
}
