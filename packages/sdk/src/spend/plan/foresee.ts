import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { toHeld } from '../../wallet/notes/heldNotes.js'
import { sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { Rules, SpendStep } from './chooseStep.js'
import { chooseStep } from './chooseStep.js'
import type { JoinsplitPlan, Purse, Wanted } from './planJoinsplit.js'
import { feesOf } from './planJoinsplit.js'
import { largestFirst, totalOf } from './selectNotes.js'
import type { Terms } from './terms.js'
import { withSharedQuotes } from './terms.js'

/** The joinsplits that would make a payment, its own last; or what the wallet would need to hold for them all. */
export type Foresight = { kind: 'ready'; joinsplits: JoinsplitPlan[] } | Extract<SpendStep, { kind: 'short' }>

const NOWHERE = {
  index: -1,
  position: 0,
  blockNumber: 0n,
  nullifierMark: 0,
  commitmentMark: 0,
  tag: 0,
  covers: 0,
}

/** A note that does not exist yet. Only its value, asset and address mean anything. */
export const expectedNote = (
  { asset, holder: own }: Pick<HeldNote, 'asset' | 'holder'>,
  value: bigint,
  holder = own,
): HeldNote => ({
  ...NOWHERE,
  asset,
  assetId: asset.assetId,
  value,
  holder,
})

/** The notes that are left after a joinsplit. A merge's one payment goes to the wallet itself. */
function notesAfter(notes: readonly HeldNote[], plan: JoinsplitPlan, isMerge: boolean): HeldNote[] {
  const spent = new Set(plan.inputs)
  const first = plan.inputs[0]!
  const moved = isMerge ? plan.payments.map(({ to, amount }) => expectedNote(first, amount, to)) : []
  return [...notes.filter((note) => !spent.has(note)), expectedNote(first, plan.change), ...moved].filter(
    ({ value }) => value > 0n,
  )
}

/** Plays a payment through on paper, so that no merge is paid for on the way to one that cannot be made. */
export async function foresee(
  terms: Terms,
  wanted: Wanted,
  purse: Purse,
  rules?: Rules,
): Promise<Foresight & { left: HeldNote[] }> {
  const later = withSharedQuotes(terms)
  const isMergeOnly = wanted.payments.length + wanted.payouts.length === 0
  const joinsplits: JoinsplitPlan[] = []
  // Sorted once, the notes are nearly in order at each step.
  for (let [notes, pinned] = [largestFirst(purse.notes), purse.pinned]; ; ) {
    const step = await chooseStep(
      joinsplits.length === 0 ? terms : later,
      wanted,
      { ...purse, notes, pinned },
      rules,
    )
    if (step.kind === 'short') {
      const fees = joinsplits.reduce((sum, merge) => sum + feesOf(merge), 0n)
      return { ...step, needed: step.needed + fees, usable: step.usable + fees, left: notes }
    }
    joinsplits.push(step.plan)
    notes = notesAfter(notes, step.plan, step.kind === 'merge')
    if (step.kind === 'pay' || isMergeOnly) return { kind: 'ready', joinsplits, left: notes }
    if (pinned && !notes.includes(pinned)) pinned = undefined
  }
}

/** Change that is on its way back, and notes that await confirmations. */
export function expectedNotes(wallet: Wallet): HeldNote[] {
  const { unconfirmed, inFlight } = sortNotes(wallet)
  const returning = inFlight.flatMap(({ inputs, returning, earmarks = [], owner, proved }) => {
    const first = wallet.byNullifier.get(inputs[0]!.nullifier)
    if (!first || !(owner || proved)) return []
    const made = [...earmarks, { value: returning - totalOf(earmarks) }].filter(({ value }) => value > 0n)
    return made.map((note) => ({ ...expectedNote(toHeld(first), note.value), ...note }))
  })
  return [...unconfirmed, ...returning]
}
