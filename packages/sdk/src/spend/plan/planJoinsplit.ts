import type { Shape } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { Quote } from '../../ports/submitter.js'
import type { Earmark } from '../../wallet/earmark.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { type Amount, attachmentBytesOf, type Payment, type SpendRequest } from '../request.js'
import { largestPayouts, protocolFee } from './costs.js'
import { costsMoreThan } from './dust.js'
import { largestFirst, selectNotes, totalOf } from './selectNotes.js'
import type { Terms } from './terms.js'
import { mostInputs } from './terms.js'

/** One joinsplit in amounts, before anything is encrypted. */
export type JoinsplitPlan = {
  shape: Shape
  inputs: HeldNote[]
  payments: (WantedPayment & { amount: bigint })[]
  payouts: { to: Address; amount: bigint }[]
  quote: Quote
  feeAs: 'note' | 'payout'
  /** The payouts, a fee among them, and the protocol's fee on them. */
  publicValue: bigint
  change: bigint
}

/** With an `earmark`, it is a note for the wallet itself. */
type WantedPayment = Payment & { earmark?: Earmark }

export type Wanted = Pick<SpendRequest, 'payouts' | 'skipsMerges'> & { payments: WantedPayment[] }

/** Notes that one joinsplit may spend together. */
export type Purse = { notes: HeldNote[]; pinned?: HeldNote; keeps?: number | undefined }

/** `needed` is the least that the wallet must hold, by the cheapest circuit that has the outputs. */
export type Planned = { plan?: JoinsplitPlan; needed: bigint; isOverfull?: boolean }

export const fixedSum = (items: readonly { amount: Amount }[]): bigint =>
  items.reduce((sum, { amount }) => sum + (amount === 'all' ? 0n : amount), 0n)

export const sendsAll = ({ payments, payouts }: Wanted): boolean =>
  [...payments, ...payouts].some(({ amount }) => amount === 'all')

/** The same recipient, given all that there is. */
export const asAll = ({ payments, payouts }: Wanted): Wanted => ({
  payments: payments.map((payment) => ({ ...payment, amount: 'all' })),
  payouts: payouts.map((payout) => ({ ...payout, amount: 'all' })),
})

export const worthOf = ({ payments, payouts }: Wanted): bigint => fixedSum([...payments, ...payouts])

export const paidBy = (plan: JoinsplitPlan): bigint => worthOf(plan)

/** The relayer's and the protocol's fees together. */
export const feesOf = (plan: JoinsplitPlan): bigint => totalOf(plan.inputs) - plan.change - paidBy(plan)

/** Plans in one circuit. With `inputs` given it spends exactly those, and otherwise it selects. */
export async function planShape(
  terms: Terms,
  wanted: Wanted,
  shape: Shape,
  from: Purse & { inputs?: HeldNote[] },
): Promise<Planned> {
  const feeAs = shape.family === 'open' && wanted.payouts.length === 0 ? 'note' : 'payout'
  const quote = await terms.quote({
    shape,
    feeAs,
    payouts: wanted.payouts.length,
    // A merge moves the smaller notes into the largest.
    amount: worthOf(wanted) || totalOf(largestFirst(from.inputs ?? []).slice(sendsAll(wanted) ? 0 : 1)),
    attachmentBytes: wanted.payments.reduce((sum, payment) => sum + attachmentBytesOf(payment), 0),
  })
  const fee = quote.fee?.amount ?? 0n
  const [feeNote, feePayout] = feeAs === 'note' ? [fee, 0n] : [0n, fee]
  const withFee = (payouts: bigint): bigint =>
    payouts + feePayout + protocolFee(payouts + feePayout, terms.bps)
  const needed =
    fixedSum(wanted.payments) + feeNote + withFee(fixedSum(wanted.payouts)) + (sendsAll(wanted) ? 1n : 0n)
  if (wanted.payments.length + 1 + (feeNote > 0n ? 1 : 0) > shape.outputs) return { needed, isOverfull: true }
  const inputs = from.inputs ?? selectNotes({ ...from, amount: needed, slots: shape.inputs })
  if (!inputs || totalOf(inputs) < needed) return { needed }

  const total = totalOf(inputs)
  const payments = wanted.payments.map((p) => ({
    ...p,
    amount: p.amount === 'all' ? total - needed + 1n : p.amount,
  }))
  const payouts = wanted.payouts.map((p) => ({
    ...p,
    amount: p.amount === 'all' ? largestPayouts(total, terms.bps) - feePayout : p.amount,
  }))
  if (payouts.some(({ amount }) => amount <= 0n)) return { needed: needed + 1n }
  const publicValue = withFee(fixedSum(payouts))
  const change = total - fixedSum(payments) - feeNote - publicValue
  return { needed, plan: { shape, inputs, payments, payouts, quote, feeAs, publicValue, change } }
}

/** `'all'` takes the largest notes, in whichever circuit leaves the recipient the most after its fee. */
async function planAll(terms: Terms, wanted: Wanted, purse: Purse): Promise<Planned> {
  const notes = largestFirst(purse.notes, purse.pinned).slice(0, mostInputs(terms))
  let [best, taken]: [Planned | undefined, number] = [undefined, -1]
  for (const shape of terms.shapes) {
    const inputs = notes.slice(0, shape.inputs)
    if (inputs.length <= taken) continue
    const gain = totalOf(inputs.slice(taken))
    taken = inputs.length
    const tried = await tryCatch(planShape(terms, wanted, shape, { ...purse, inputs }))
    if (!tried.ok) {
      // A fee that is too high for a few notes may be fair for them all.
      const isPartial = taken < notes.length && hasCode(tried.error, 'FEE_TOO_HIGH')
      if (isPartial || (best?.plan && costsMoreThan(tried.error, gain))) continue
      throw tried.error
    }
    const { plan } = tried.value
    if (!best || (plan && (!best.plan || paidBy(plan) > paidBy(best.plan)))) best = tried.value
  }
  return best!
}

/** Plans in the cheapest circuit that fits. */
export async function planJoinsplit(terms: Terms, wanted: Wanted, purse: Purse): Promise<Planned> {
  if (sendsAll(wanted)) return planAll(terms, wanted, purse)
  const shapes = terms.shapes.filter(({ outputs }) => outputs > wanted.payments.length)
  if (shapes.length === 0) throw errors.CIRCUIT_RETIRED()
  const widest = Math.max(...shapes.map(({ outputs }) => outputs))
  let least: bigint | undefined
  for (const shape of shapes) {
    const { plan, needed, isOverfull } = await planShape(terms, wanted, shape, purse)
    if (plan) return { plan, needed }
    if (isOverfull && shape.outputs === widest)
      throw errors.INVALID_ARGUMENT(
        `Through a relayer, one operation makes at most ${shape.outputs - 2} payments, since its fee takes a note.`,
        {},
        { hint: 'Use `pay`, which takes any number.' },
      )
    least ??= needed
    if (totalOf(purse.notes) < needed) break
  }
  return { needed: least! }
}
