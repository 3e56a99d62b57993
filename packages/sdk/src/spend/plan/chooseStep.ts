import { policyIdOf, type SottoAddress } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import type { Policy } from '../../wallet/policy/readPolicy.js'
import type { Party } from '../../wallet/policy/refusal.js'
import { assertAdmitted, type Refusal, refusalError, refusalOf } from '../../wallet/policy/refusal.js'
import { costsMoreThan, isNegligible } from './dust.js'
import {
  feesOf,
  fixedSum,
  type JoinsplitPlan,
  type Purse,
  planJoinsplit,
  planShape,
  sendsAll,
  type Wanted,
  worthOf,
} from './planJoinsplit.js'
import { largestFirst, totalOf } from './selectNotes.js'
import type { Terms } from './terms.js'
import { mostInputs } from './terms.js'

export type Rules = { policy: Policy; deadline: bigint }

/** The payment itself; a merge that brings it closer; or what the wallet would need to hold. */
export type SpendStep =
  | { kind: 'pay' | 'merge'; plan: JoinsplitPlan }
  | { kind: 'short'; needed: bigint; usable: bigint; refusal?: Refusal }

/** An open joinsplit spends from any of the wallet's addresses, and a regulated one from one (rule 7). */
export function pursesOf(terms: Terms, { notes, pinned, keeps }: Purse): Purse[] {
  if (policyIdOf(terms.asset.assetId) === 0) return notes.length > 0 ? [{ notes, pinned, keeps }] : []
  const addresses = [...new Set(notes.map(({ holder }) => holder))]
  return addresses
    .map((address) => ({
      notes: notes.filter((note) => note.holder === address),
      pinned: pinned?.holder === address ? pinned : undefined,
      keeps,
    }))
    .sort((a, b) => Number(!!b.pinned) - Number(!!a.pinned) || Number(totalOf(b.notes) - totalOf(a.notes)))
}

export const senderRefusal = (
  { policy, deadline }: Rules,
  address: SottoAddress,
  sent: Pick<Party, 'leaving' | 'fees' | 'token'> = {},
): Refusal | undefined => refusalOf(policy.list, { party: 'sender', address, deadline, ...sent })

function planRefusal(rules: Rules | undefined, plan: JoinsplitPlan): Refusal | undefined {
  const { inputs, payments, publicValue } = plan
  const { holder: from, asset } = inputs[0]!
  const leaving = fixedSum(payments.filter(({ to }) => to !== from)) + publicValue
  return rules && senderRefusal(rules, from!, { leaving, fees: feesOf(plan), token: asset.token })
}

/** Merges a purse's largest notes, into `to` if given. A merge that would cost more than it gathers is no help. */
export async function planMerge(
  terms: Terms,
  purse: Purse,
  to?: SottoAddress,
): Promise<JoinsplitPlan | undefined> {
  const inputs = largestFirst(purse.notes, purse.pinned).slice(0, mostInputs(terms))
  const shape = terms.shapes.find((candidate) => candidate.inputs >= inputs.length)!
  const wanted: Wanted = { payments: to ? [{ to, amount: 'all' }] : [], payouts: [] }
  const { plan } = await planShape(terms, wanted, shape, { ...purse, inputs })
  const largest = largestFirst(inputs)[0]!.value
  return plan && (to || plan.change > largest) ? plan : undefined
}

async function nextMerge(
  terms: Terms,
  purses: Purse[],
  rules: Rules | undefined,
  keepNotes: number,
): Promise<JoinsplitPlan | undefined> {
  const [main, ...others] = purses
  if (!main) return undefined
  const within = main.notes.length > keepNotes ? await planMerge(terms, main) : undefined
  if (within) return within
  for (const purse of others) {
    const plan = await planMerge(terms, purse, main.notes[0]!.holder)
    if (plan && !planRefusal(rules, plan)) return plan
  }
  return undefined
}

/** One more merge lets `'all'` reach the next largest notes. It is made only if they are worth it. */
async function mergeBeforeAll(
  terms: Terms,
  purses: Purse[],
  rules?: Rules,
): Promise<JoinsplitPlan | undefined> {
  const slots = mostInputs(terms)
  const [main] = purses
  const notes = largestFirst(main?.notes ?? [], main?.pinned)
  const gain = totalOf(notes.slice(slots, 2 * slots - 1))
  const within =
    gain > 0n && !isNegligible(gain, totalOf(notes))
      ? await planMerge(terms, main!).catch((error: unknown) =>
          costsMoreThan(error, gain) ? undefined : Promise.reject(error),
        )
      : undefined
  return within && gain > feesOf(within) ? within : nextMerge(terms, purses, rules, notes.length)
}

/** Decides the next joinsplit on the way to paying `wanted` from these notes of one asset. */
export async function chooseStep(
  terms: Terms,
  wanted: Wanted,
  all: Purse,
  rules?: Rules,
): Promise<SpendStep> {
  if (rules)
    for (const { to } of wanted.payments)
      assertAdmitted(rules.policy.list, { party: 'recipient', address: to, deadline: rules.deadline })
  const barred = (note: HeldNote): Refusal | undefined => rules && senderRefusal(rules, note.holder!)
  const held = pursesOf(terms, all)
  const refusal = held.map(({ notes }) => barred(notes[0]!)).find(Boolean)
  const purses = held.filter(({ notes }) => !barred(notes[0]!))
  if (all.pinned && !purses[0]?.pinned) throw refusal ? refusalError(refusal) : errors.RETRY_NOT_SAFE()
  const usable = purses.reduce((sum, { notes }) => sum + totalOf(notes), 0n)

  const isMerge = wanted.payments.length + wanted.payouts.length === 0
  const early = isMerge
    ? await nextMerge(terms, purses, rules, 1)
    : sendsAll(wanted) && !wanted.skipsMerges && (await mergeBeforeAll(terms, purses, rules))
  if (early) return { kind: 'merge', plan: early }
  if (isMerge) return { kind: 'short', needed: 0n, usable }

  let needed = worthOf(wanted) || 1n
  let overLimit: Refusal | undefined
  for (const purse of all.pinned ? purses.slice(0, 1) : purses) {
    const planned = await planJoinsplit(terms, wanted, purse)
    needed = planned.needed
    const refused = planned.plan && planRefusal(rules, planned.plan)
    if (planned.plan && !refused) return { kind: 'pay', plan: planned.plan }
    overLimit ??= refused
  }
  if (overLimit) throw refusalError(overLimit)
  const merge = usable >= needed ? await nextMerge(terms, purses, rules, 2) : undefined
  return merge ? { kind: 'merge', plan: merge } : { kind: 'short', needed, usable, refusal }
}
