import type { Earmark } from '../../wallet/earmark.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import type { Claimant, Priced, SplitTerms } from './prices.js'
import { costOf } from './prices.js'

/** An earmarked note. `note` is absent while it is on its way. */
export type Offer = Earmark & { value: bigint; note?: HeldNote }

export type Claim<C extends Claimant> = { group: Priced<C>[]; note?: HeldNote | undefined }

/** The note that was made for this payment alone. Every device spends that one first, so only one of them can pay it. */
export const ownNoteOf = (notes: readonly HeldNote[], tag: number): HeldNote | undefined =>
  notes.find((note) => note.tag === tag && note.covers === 1)

/**
 * Gives each earmarked note to the payments that it was made for, and returns the payments that have none. Of two notes
 * with one earmark, the first offered is taken. One that cannot pay for its group is left to be spent like any other.
 */
export function claimNotes<C extends Claimant>(
  priced: readonly Priced<C>[],
  offers: readonly Offer[],
  split: SplitTerms | undefined,
): { claims: Claim<C>[]; rest: Priced<C>[] } {
  const places = new Map(priced.map(({ claimant }, i) => [claimant.tag, i]))
  const served = new Set<Priced<C>>()
  const claims: Claim<C>[] = []
  for (const { tag, covers, value, note } of offers.toSorted((a, b) => a.covers - b.covers)) {
    const first = places.get(tag)
    if (first === undefined || served.has(priced[first]!)) continue
    const group: Priced<C>[] = []
    for (let i = first; i < priced.length && group.length < covers; i++)
      if (!served.has(priced[i]!)) group.push(priced[i]!)
    const need = group.length === 1 ? group[0]!.need : split && costOf(group, split).need
    if (group.length === 0 || need === undefined || need > value) continue
    for (const each of group) served.add(each)
    claims.push({ group, note })
  }
  return {
    claims: claims.sort(
      (a, b) => places.get(a.group[0]!.claimant.tag)! - places.get(b.group[0]!.claimant.tag)!,
    ),
    rest: priced.filter((each) => !served.has(each)),
  }
}
