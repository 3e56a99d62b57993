import { isError } from '@sotto/protocol/internal'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { planMerge } from './chooseStep.js'
import type { JoinsplitPlan } from './planJoinsplit.js'
import { largestFirst } from './selectNotes.js'
import type { Terms } from './terms.js'
import { mostInputs, withSharedQuotes } from './terms.js'

/** The most merges that are reserved at once. More might outlast a relayer's quote on a slow machine. */
const MAX_WAVE = 64

const isMergeLike = (first: JoinsplitPlan, plan: JoinsplitPlan): boolean =>
  plan.payments.length + plan.payouts.length === 0 && plan.inputs[0]!.holder === first.inputs[0]!.holder

/** Only full merges go side by side, so that they are no more than they would be one after another. */
const waveSize = (notes: number, merges: number, slots: number): number =>
  Math.max(1, Math.min(merges, Math.floor(notes / slots), MAX_WAVE))

/**
 * The merges that can start at once, from those that `foresee` put one after another. `ahead` starts with a merge. With
 * no payment after it, all of `notes` are to be merged.
 */
export async function firstWave(
  terms: Terms,
  ahead: readonly JoinsplitPlan[],
  notes: readonly HeldNote[],
): Promise<JoinsplitPlan[]> {
  const first = ahead[0]!
  if (!isMergeLike(first, first)) return [first]
  const [slots, taken, held] = [mostInputs(terms), new Set(first.inputs), new Set(notes)]
  const isEndless = ahead.length === 1
  const others = largestFirst(isEndless ? notes : ahead.flatMap(({ inputs }) => inputs)).filter(
    (note) => held.has(note) && !taken.has(note) && note.holder === first.inputs[0]!.holder,
  )
  const merges = isEndless ? MAX_WAVE : ahead.filter((plan) => isMergeLike(first, plan)).length
  const shared = withSharedQuotes(terms)
  const wave = [first]
  for (let at = 0; wave.length < waveSize(slots + others.length, merges, slots); at += slots) {
    const merge = await planMerge(shared, { notes: others.slice(at, at + slots) }).catch((error: unknown) =>
      isError(error, 'FEE_TOO_HIGH') ? undefined : Promise.reject(error),
    )
    if (!merge) break
    wave.push(merge)
  }
  return wave
}

/** The rounds in which these joinsplits will be sent. The last is the payment's own. */
export function wavesOf(ahead: readonly JoinsplitPlan[]): JoinsplitPlan[][] {
  const slots = Math.max(...ahead.map(({ shape }) => shape.inputs))
  let notes = ahead.reduce((count, { inputs }) => count + inputs.length - 1, 1)
  const waves: JoinsplitPlan[][] = []
  for (let at = 0; at < ahead.length; at += waves.at(-1)!.length) {
    const alike = ahead.slice(at, -1).filter((plan) => isMergeLike(ahead[at]!, plan))
    waves.push(ahead.slice(at, at + waveSize(notes, alike.length, slots)))
    notes -= waves.at(-1)!.length * (slots - 1)
  }
  return waves
}
