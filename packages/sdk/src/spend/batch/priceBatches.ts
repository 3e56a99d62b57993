import type { Asset, Shape, TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import type { Result } from '../../base/explain/explainError.js'
import { tryCatch } from '../../base/explain/explainError.js'
import type { Ports } from '../../ports/openPorts.js'
import type { HeldNote } from '../../wallet/notes/heldNotes.js'
import { readAssetPolicy } from '../../wallet/policy/readPolicy.js'
import type { Refusal } from '../../wallet/policy/refusal.js'
import { refusalOf } from '../../wallet/policy/refusal.js'
import { sortNotes } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { Rules } from '../plan/chooseStep.js'
import type { Foresight } from '../plan/foresee.js'
import { expectedNotes, foresee } from '../plan/foresee.js'
import { feesOf, fixedSum, planShape } from '../plan/planJoinsplit.js'
import { totalOf } from '../plan/selectNotes.js'
import type { Terms } from '../plan/terms.js'
import { readTerms, withSharedQuotes } from '../plan/terms.js'
import { deadlineOf } from '../request.js'
import { soleAsset } from '../soleAsset.js'
import type { PayBatch } from './batchRows.js'
import { sliceOf } from './batchRows.js'

/** What is still to pay in one token. `fees` counts the merges too, as far as the balance reaches. */
export type PayTotal = {
  token: Address
  id: bigint
  amount: bigint
  fees: bigint
  available: bigint
  shortfall: bigint
}

/** What the rows of one token are paid under. */
export type Pricing = { terms: Terms; rules?: Rules | undefined; notes: HeldNote[] }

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
  return { terms, rules, notes: notes.filter((note) => note.asset.token === token && note.asset.id === id) }
}

const amountOf = ({ payments, payouts }: PayBatch): bigint => fixedSum([...payments, ...payouts])

const widestOf = ({ shapes }: Terms): Shape => shapes.reduce((a, b) => (b.outputs > a.outputs ? b : a))

async function plainFee({ terms }: Pricing, batch: PayBatch): Promise<bigint> {
  const shape =
    terms.shapes.find(({ outputs }) => batch.payments.length <= 1 || outputs > batch.payments.length + 1) ??
    widestOf(terms)
  return (await planShape(terms, batch, shape, { notes: [] })).needed - amountOf(batch)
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
  const fee = await plainFee(pricing, batch)
  const leaving = amountOf(batch) + fee + (withRoom ? fee / 4n : 0n)
  const refusals = [...new Set(notes.map(({ holder }) => holder!))].map((address) =>
    refusalOf(rules.policy.list, {
      party: 'sender',
      address,
      deadline: rules.deadline,
      leaving,
      fees: leaving - amountOf(batch),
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

/** `batches` are one token's that have not settled. */
export async function totalOfBatches(
  wallet: Wallet,
  pricing: Pricing,
  batches: readonly PayBatch[],
  heldFor: (batch: PayBatch) => boolean,
): Promise<PayTotal> {
  const { token, id, assetId } = pricing.terms.asset
  let notes: HeldNote[] | undefined = pricing.notes.filter((note) => note.assetId === assetId)
  let [amount, fees, needed] = [0n, 0n, 0n]
  for (const batch of batches) {
    // An attempt that is under way has taken its funds out of the balance already.
    const isCovered = heldFor(batch)
    const foreseen: Result<Awaited<ReturnType<typeof foresee>>> | undefined =
      notes && !isCovered
        ? await tryCatch(foresee(pricing.terms, batch, { notes }, pricing.rules))
        : undefined
    const ready: (Foresight & { kind: 'ready'; left: HeldNote[] }) | undefined =
      foreseen?.ok && foreseen.value.kind === 'ready' ? foreseen.value : undefined
    if (!isCovered) notes = ready?.left
    const fee = ready
      ? ready.joinsplits.reduce((sum, plan) => sum + feesOf(plan), 0n)
      : await plainFee(pricing, batch)
    amount += amountOf(batch)
    fees += fee
    needed += isCovered ? 0n : amountOf(batch) + fee
  }
  const isOwn = ({ asset }: { asset: Asset }): boolean => asset.token === token && asset.id === id
  const { available, unconfirmed, inFlight } = sortNotes(wallet)
  const held = inFlight
    .filter(isOwn)
    .reduce((sum, { returning }) => sum + returning, totalOf([...available, ...unconfirmed].filter(isOwn)))
  return {
    token,
    id,
    amount,
    fees,
    available: totalOf(available.filter(isOwn)),
    shortfall: needed > held ? needed - held : 0n,
  }
}
