import type { SottoAddress } from '@sotto/protocol'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import type { Rules } from '../plan/chooseStep.js'
import { expectedNote } from '../plan/foresee.js'
import type { Wanted } from '../plan/planJoinsplit.js'
import { feesOf, planJoinsplit, planShape } from '../plan/planJoinsplit.js'
import type { Terms } from '../plan/terms.js'
import { splitsFor } from './splitTree.js'

/** What the payments of one asset are planned under. Its quotes are shared. `own` is the wallet's first address. */
export type Market = {
  terms: Terms
  rules?: Rules | undefined
  own: SottoAddress
  acceptsFee?(wanted: Wanted): Promise<boolean>
}

/** A payment that waits for a note. `tag` is what an earmark calls it. */
export type Claimant = { tag: number; wanted: Wanted }

/** A claimant with the value of the note that pays it, of which `fee` is fees. */
export type Priced<C extends Claimant> = {
  claimant: C
  need: bigint
  fee: bigint
  /** Its own note, where fees have outgrown that. It is spent all the same, and `need` is what it lacks. */
  outgrown?: HeldNote
}

/** What one split costs, and how many notes it makes beside its change. */
export type SplitTerms = { fee: bigint; slots: number }

/** Stands in for funds that are certain to be enough. */
export const ampleNote = ({ asset }: Terms, holder?: SottoAddress): HeldNote =>
  expectedNote({ asset, holder }, 2n ** 160n)

export async function priceOf<C extends Claimant>({ terms }: Market, claimant: C): Promise<Priced<C>> {
  const { plan, needed } = await planJoinsplit(terms, claimant.wanted, { notes: [ampleNote(terms)] })
  return { claimant, need: needed, fee: feesOf(plan!) }
}

/** There are none where the pool has retired the circuit for many outputs. The fee is judged by `worth`. */
export async function readSplitTerms({ terms, own }: Market, worth: bigint): Promise<SplitTerms | undefined> {
  const shape = terms.shapes.find(({ name }) => name.endsWith('split'))
  if (!shape) return undefined
  const wanted = { payments: [{ to: own, amount: worth }], payouts: [] }
  const plan = (await planShape(terms, wanted, shape, { notes: [ampleNote(terms)] })).plan!
  const fee = feesOf(plan)
  return { fee, slots: shape.outputs - (fee > 0n && plan.feeAs === 'note' ? 2 : 1) }
}

/** What a note must hold to be split for these payments and pay them, and how much of that is fees. */
export function costOf(
  group: readonly Priced<Claimant>[],
  { fee, slots }: SplitTerms,
): { need: bigint; fee: bigint } {
  const splitting = BigInt(splitsFor(group.length, slots)) * fee
  return {
    need: group.reduce((sum, each) => sum + each.need, splitting),
    fee: group.reduce((sum, each) => sum + each.fee, splitting),
  }
}
