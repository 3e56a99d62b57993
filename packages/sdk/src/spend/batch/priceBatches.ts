import type { Asset, Shape, TaskOptions } from '@sotto/protocol'
import { addressAt } from '@sotto/protocol'
import type { Address } from 'viem'
import { tryCatch } from '../../base/explain/explainError.js'
import { keysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { readAssetPolicy } from '../../wallet/policy/readPolicy.js'
import type { Refusal } from '../../wallet/policy/refusal.js'
import { refusalOf } from '../../wallet/policy/refusal.js'
import { sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { ForeseenRun } from '../fanOut/foreseeRun.js'
import { foreseeRun } from '../fanOut/foreseeRun.js'
import type { Market } from '../fanOut/prices.js'
import { ampleNote } from '../fanOut/prices.js'
import { expectedNotes } from '../plan/foresee.js'
import type { JoinsplitPlan } from '../plan/planJoinsplit.js'
import { feesOf, planShape, worthOf } from '../plan/planJoinsplit.js'
import { totalOf } from '../plan/selectNotes.js'
import type { Terms } from '../plan/terms.js'
import { readTerms, withSharedQuotes } from '../plan/terms.js'
import { deadlineOf } from '../request.js'
import { soleAsset } from '../soleAsset.js'
import type { PayBatch } from './batchRows.js'
import { sliceOf } from './batchRows.js'

/** What is still to pay in one token. `fees` counts the splits too, and the merges as far as the balance reaches. */
export type PayTotal = {
  token: Address
  id: bigint
  amount: bigint
  fees: bigint
  available: bigint
  shortfall: bigint
}

/** What the rows of one token are paid under. */
export type Pricing = Market & { notes: HeldNote[] }

export async function readPricing(
  ports: Ports,
  wallet: Wallet,
  { token, id }: PayBatch,
  task: TaskOptions,
): Promise<Pricing> {
  const asset = soleAsset(ports, wallet, { token, id }) ?? (await ports.pool.currentAsset({ token, id }))
  const read = await readTerms(ports, asset, task)
  // A token that the vault has never held has no quote.
  const terms = withSharedQuotes(asset.assetId === 0n ? { ...read, quote: async () => ({}) } : read)
  const policy = await readAssetPolicy(ports, wallet.rows, asset, task)
  const rules = policy && { policy, deadline: deadlineOf({}, wallet.head.timestamp) }
  const notes = [...sortNotes(wallet).available, ...expectedNotes(wallet)]
  return {
    terms,
    rules,
    own: addressAt(keysOf(ports)),
    notes: notes.filter((note) => note.asset.token === token && note.asset.id === id),
  }
}

const widestOf = ({ shapes }: Terms): Shape => shapes.reduce((a, b) => (b.outputs > a.outputs ? b : a))

async function plainPlan({ terms }: Pricing, batch: PayBatch): Promise<JoinsplitPlan> {
  const shape =
    terms.shapes.find(({ outputs }) => batch.payments.length <= 1 || outputs > batch.payments.length + 1) ??
    widestOf(terms)
  // Where the batch is too wide for any circuit that is left, it is still priced.
  const widened = { ...shape, outputs: Math.max(shape.outputs, batch.payments.length + 2) }
  return { ...(await planShape(terms, batch, widened, { notes: [ampleNote(terms)] })).plan!, shape }
}

/** The refusal that an operation would meet from the sender's own entry, at every address that holds the token. */
export async function senderRefusalOf(
  pricing: Pricing,
  batch: PayBatch,
  withRoom = false,
): Promise<Refusal | undefined> {
  const { rules, notes, terms } = pricing
  // Open notes of a token that was bound later are held to no list.
  if (!rules || notes.some(({ assetId }) => assetId !== terms.asset.assetId)) return undefined
  const fee = feesOf(await plainPlan(pricing, batch))
  const leaving = worthOf(batch) + fee + (withRoom ? fee / 4n : 0n)
  const refusals = [...new Set(notes.map(({ holder }) => holder!))].map((address) =>
    refusalOf(rules.policy.list, {
      party: 'sender',
      address,
      deadline: rules.deadline,
      leaving,
      fees: leaving - worthOf(batch),
      token: terms.asset.token,
    }),
  )
  return refusals.every(Boolean) ? refusals[0] : undefined
}

/** A sender's limit holds for each operation, so a batch takes as many rows as stay within it, and one at least. */
export async function fitUnderLimit(pricing: Pricing, batch: PayBatch): Promise<number> {
  let count = batch.rows.length
  // Where the pool has retired the circuit for many payments, the others make one at a time.
  const isNarrow = !widestOf(pricing.terms).name.endsWith('split')
  while (isNarrow && count > 1 && sliceOf(batch, 0, count).payments.length > 1) count--
  while (count > 1 && (await senderRefusalOf(pricing, sliceOf(batch, 0, count), true))?.rule === 'limit')
    count--
  return count
}

const feesIn = ({ rounds }: ForeseenRun): bigint =>
  rounds.flat().reduce((sum, plan) => sum + feesOf(plan), 0n)

/** Each batch as one plain operation after another, for where the notes cannot say more. */
async function oneByOne(pricing: Pricing, batches: readonly PayBatch[]): Promise<ForeseenRun> {
  const rounds: JoinsplitPlan[][] = []
  for (const batch of batches) rounds.push([await plainPlan(pricing, batch)])
  return { rounds, left: [] }
}

/** One token's batches that have not settled. `due` have no attempt under way, which would hold its funds already. */
export type TokenBatches = {
  due: readonly (PayBatch & { tag: number })[]
  underWay: readonly PayBatch[]
  atOnce: number
}

async function foreseeBatches(
  pricing: Pricing,
  { due, atOnce }: TokenBatches,
  held: HeldNote[],
): Promise<ForeseenRun | undefined> {
  const whole: ForeseenRun = { rounds: [], left: held }
  for (let at = 0; at < due.length; at += atOnce) {
    const claimants = due.slice(at, at + atOnce).map((batch) => ({ tag: batch.tag, wanted: batch }))
    const part = await tryCatch(foreseeRun(pricing, claimants, whole.left))
    if (!part.ok || !part.value) return undefined
    whole.rounds.push(...part.value.rounds)
    whole.left = part.value.left
  }
  return whole
}

/**
 * What the batches cost, and the rounds that pay them. A wallet that is short is told what the quick way needs. One
 * that can pay for the operations but not for the splits pays them one after another.
 */
export async function totalOfBatches(
  wallet: Wallet,
  pricing: Pricing,
  batches: TokenBatches,
): Promise<{ total: PayTotal; rounds: JoinsplitPlan[][] }> {
  const { terms, notes } = pricing
  const { token, id, assetId } = terms.asset
  const { due, underWay } = batches
  const isOwn = ({ asset }: { asset: Asset }): boolean => asset.token === token && asset.id === id
  const { available, unconfirmed, inFlight } = sortNotes(wallet)
  const held = inFlight
    .filter(isOwn)
    .reduce((sum, { returning }) => sum + returning, totalOf([...available, ...unconfirmed].filter(isOwn)))
  const sumOf = (some: readonly PayBatch[]): bigint => some.reduce((sum, batch) => sum + worthOf(batch), 0n)

  const isMixed = notes.some((note) => note.assetId !== assetId)
  let run = isMixed ? undefined : await foreseeBatches(pricing, batches, notes)
  if (!run) {
    run = await oneByOne(pricing, due)
    const ample = { ...pricing, rules: undefined }
    if (!isMixed && sumOf(due) + feesIn(run) > held)
      run = (await foreseeBatches(ample, batches, [ampleNote(terms)])) ?? run
  }
  const needed = sumOf(due) + feesIn(run)
  const total = {
    token,
    id,
    amount: sumOf(due) + sumOf(underWay),
    fees: feesIn(run) + feesIn(await oneByOne(pricing, underWay)),
    available: totalOf(available.filter(isOwn)),
    shortfall: needed > held ? needed - held : 0n,
  }
  return { total, rounds: run.rounds }
}
