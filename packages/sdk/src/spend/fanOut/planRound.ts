import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { worthOf } from '../plan/planJoinsplit.js'
import type { Offer } from './claimNotes.js'
import { claimNotes, ownNoteOf } from './claimNotes.js'
import type { PlannedSplit } from './planSplit.js'
import { planFirstSplit, planSplit } from './planSplit.js'
import type { Claimant, Market, Priced } from './prices.js'
import { priceOf, readSplitTerms } from './prices.js'

/** What many payments of one asset do next. */
export type Round<C extends Claimant> = {
  splits: PlannedSplit<C>[]
  /** Payments whose own notes are here, and those whose notes are on their way. */
  pays: { claimant: C; notes: HeldNote[] }[]
  waiting: C[]
  /** Payments that find their notes as a lone one would, among `free`. */
  alone: C[]
  free: HeldNote[]
}

export type RoundParameters<C extends Claimant> = {
  claimants: readonly C[]
  /** The asset's available notes, and the earmarks of those that are on their way. */
  notes: readonly HeldNote[]
  coming: readonly Offer[]
  /** Set where the payments are not one run's, so that each may take any note that fits. */
  takesAny: boolean
}

/**
 * Plans one round of a fan-out. It needs no memory of earlier rounds, since each note says whom it is for, so a crash
 * or a reorganisation leaves nothing to repair.
 */
export async function planRound<C extends Claimant>(
  market: Market,
  { claimants, notes, coming, takesAny }: RoundParameters<C>,
): Promise<Round<C>> {
  const tags = new Set(claimants.map(({ tag }) => tag))
  const earmarked = notes.filter(({ tag }) => tags.has(tag))
  const priced: Priced<C>[] = []
  for (const claimant of claimants) {
    const price = await priceOf(market, claimant)
    const own = ownNoteOf(earmarked, claimant.tag)
    priced.push(
      own && own.value < price.need ? { ...price, need: price.need - own.value, outgrown: own } : price,
    )
  }
  const split = await readSplitTerms(
    market,
    claimants.reduce((sum, { wanted }) => sum + worthOf(wanted), 0n),
  )
  const taken = new Set(priced.flatMap(({ outgrown }) => outgrown ?? []))
  const here = earmarked.filter((note) => !taken.has(note)).map((note) => ({ ...note, note }))
  const { claims, rest } = claimNotes(priced, [...here, ...coming], split)

  const round: Round<C> = { splits: [], pays: [], waiting: [], alone: [], free: [] }
  for (const { group, note } of claims) {
    const next = note && group.length > 1 ? await planSplit(market, split!, group, [note]) : undefined
    if (next) round.splits.push(next)
    else if (!note) round.waiting.push(...group.map(({ claimant }) => claimant))
    else if (group.length === 1)
      round.pays.push({ claimant: group[0]!.claimant, notes: [group[0]!.outgrown ?? [], note].flat() })
    else {
      rest.push(...group)
      continue
    }
    if (note) taken.add(note)
  }

  const unclaimed = notes.filter((note) => !taken.has(note))
  const first = split && (await planFirstSplit(market, split, { rest, free: unclaimed, takesAny }))
  if (first) round.splits.push(first)
  for (const { inputs } of first?.ahead ?? []) for (const note of inputs) taken.add(note)
  const served = new Set(first?.group)
  round.alone = rest.filter((each) => !served.has(each)).map(({ claimant }) => claimant)
  const isMoving = round.alone.length < claimants.length
  round.free = isMoving ? unclaimed.filter((note) => !taken.has(note)) : [...notes]
  return round
}
