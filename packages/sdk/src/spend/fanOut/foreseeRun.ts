import { tryCatch } from '../../base/explain/explainError.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { expectedNote, foresee } from '../plan/foresee.js'
import { wavesOf } from '../plan/mergeWaves.js'
import type { JoinsplitPlan } from '../plan/planJoinsplit.js'
import { planJoinsplit } from '../plan/planJoinsplit.js'
import { ownNoteOf } from './claimNotes.js'
import { planRound } from './planRound.js'
import type { Claimant, Market } from './prices.js'

/** The operations of each round, and the notes that are left. */
export type ForeseenRun = { rounds: JoinsplitPlan[][]; left: HeldNote[] }

const notesOf = ({ inputs, payments, change }: JoinsplitPlan): HeldNote[] =>
  [
    ...payments.flatMap(({ amount, earmark }) =>
      earmark ? { ...expectedNote(inputs[0]!, amount), ...earmark } : [],
    ),
    expectedNote(inputs[0]!, change),
  ].filter(({ value }) => value > 0n)

/** The notes that are left once `plans` have landed, after the merges among `all` that feed them. */
export function notesAfterAll(
  notes: readonly HeldNote[],
  plans: readonly JoinsplitPlan[],
  all = plans,
): HeldNote[] {
  const spent = new Set(all.flatMap(({ inputs }) => inputs))
  return [...notes.filter((note) => !spent.has(note)), ...plans.flatMap(notesOf)]
}

/** Plays a run of one asset through on paper, by the rules that will pay it. It returns nothing if the notes cannot. */
export async function foreseeRun(
  market: Market,
  claimants: readonly Claimant[],
  held: readonly HeldNote[],
): Promise<ForeseenRun | undefined> {
  const { terms, rules } = market
  const rounds: JoinsplitPlan[][] = []
  let [waiting, notes] = [claimants, held]
  while (waiting.length > 0) {
    const { splits, pays, alone } = await planRound(market, {
      claimants: waiting,
      notes,
      coming: [],
      takesAny: false,
    })
    const steps = splits.map(({ ahead }) => ahead)
    const paid = new Set<Claimant>()
    for (const { claimant, notes: own } of pays) {
      steps.push([(await planJoinsplit(terms, claimant.wanted, { notes: own, pinned: own[0] })).plan!])
      paid.add(claimant)
    }
    notes = notesAfterAll(
      notes,
      steps.map((ahead) => ahead.at(-1)!),
      steps.flat(),
    )
    const waves = steps.map(wavesOf)
    for (let i = 0; waves.some(({ length }) => length > i); i++)
      rounds.push(waves.flatMap((each) => each[i] ?? []))

    // Once no split can be made, the rest go one after another.
    for (const claimant of steps.length > 0 ? [] : alone) {
      const foreseen = await tryCatch(
        foresee(terms, claimant.wanted, { notes: [...notes], pinned: ownNoteOf(notes, claimant.tag) }, rules),
      )
      if (!foreseen.ok || foreseen.value.kind !== 'ready') return undefined
      rounds.push(...wavesOf(foreseen.value.joinsplits))
      notes = foreseen.value.left
      paid.add(claimant)
    }
    waiting = waiting.filter((claimant) => !paid.has(claimant))
  }
  return { rounds, left: [...notes] }
}
