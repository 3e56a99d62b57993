import { zeroAddress, zeroHash } from 'viem'
import { tryCatch } from '../../base/explain/explainError.js'
import { bodyOf, type UnsignedOperation } from '../../operation/draft.js'
import { isOwnPlanId } from '../../operation/paymentPlan.js'
import { viewingKeysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { type JournalEntry, saveEntry } from '../../wallet/journal.js'
import { readNotes } from '../../wallet/notes/noteRows.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { assertWithin } from '../plan/approvedStep.js'
import type { ReadyStep } from '../plan/nextStep.js'
import { feesOf, paidBy } from '../plan/planJoinsplit.js'
import { totalOf } from '../plan/selectNotes.js'
import type { SpendRequest } from '../request.js'
import { checkStep, payoutsOf } from './checkStep.js'
import { draftPlan } from './draftPlan.js'
import { findCircuit } from './findCircuit.js'

/** Builds a step's operation and reserves its notes in the journal. `owner` is set while this process sees it through. */
export async function reserveStep(
  ports: Ports,
  wallet: Wallet,
  { request, step, owner }: { request: SpendRequest; step: ReadyStep; owner?: string },
): Promise<UnsignedOperation> {
  const keys = viewingKeysOf(ports)
  const { plan } = step
  const { quote } = plan
  const inputs = await readNotes(wallet.rows, plan.inputs)
  const { asset } = inputs[0]!
  const payouts = payoutsOf(plan)
  await checkStep(ports, wallet, step, payouts, !!ports.isRehearsal && owner !== undefined)

  // A merge is a step on the way: it takes neither the payment's identity nor its instructions.
  const asked: Partial<SpendRequest> = step.kind === 'pay' ? request : {}
  const circuit = await findCircuit(ports, plan.shape, request)
  const draft = draftPlan({ ...step, inputs, keys, circuit, keyTag: asked.keyTag })
  const body = bodyOf(keys, draft)
  const deadline =
    quote.deadline !== undefined && quote.deadline < step.deadline ? quote.deadline : step.deadline
  const returning = step.kind === 'merge' ? plan.change + paidBy(plan) : plan.change
  const entry: JournalEntry = {
    id: draft.id,
    createdAt: Date.now(),
    intent: asked.intent ?? '0x',
    keyTag: asked.keyTag,
    planId: asked.idempotencyKey && isOwnPlanId(asked.idempotencyKey) ? asked.idempotencyKey : undefined,
    forKeyTag: step.kind === 'merge' && !step.isFanOut ? request.keyTag : undefined,
    asset,
    inputs: inputs.map(({ commitment, nullifier }) => ({ commitment, nullifier })),
    commitment: body.commitments.find(Boolean)!,
    amount: totalOf(inputs) - returning,
    returning,
    parts: { paid: step.kind === 'pay' ? paidBy(plan) : 0n, relayerFee: quote.fee?.amount ?? 0n },
    earmarks: step.isFanOut
      ? plan.payments.flatMap(({ earmark, amount }) => (earmark ? { ...earmark, value: amount } : []))
      : undefined,
    deadline,
    owner,
    awaited: owner !== undefined && step.kind === 'pay',
  }
  await saveEntry(wallet.rows, entry)
  wallet.journal.push(entry)
  if (request.budget) request.budget.left -= feesOf(plan)
  for (const note of inputs) wallet.byNullifier.set(note.nullifier, note)

  // Bound to the user's own account, an operation whose transaction was declined can be sent by nobody else.
  const ownAccount = owner ? ports.ownAccount?.address : undefined
  const operation = {
    joinsplits: [body],
    payouts,
    deadline,
    submitter: asked.submitter ?? quote.submitter ?? ownAccount ?? zeroAddress,
    context: asked.context ?? quote.context ?? zeroHash,
  }
  const { chainId, vault } = wallet.deployment
  return { chainId, vault, operation, drafts: [draft] }
}

/** Reserves a step and the merges beside it, for this process. If one of those cannot be reserved, the rest go without it. */
export async function reserveAll(
  ports: Ports,
  wallet: Wallet,
  request: SpendRequest,
  step: ReadyStep,
): Promise<UnsignedOperation[]> {
  if (request.budget) assertWithin(request.budget.left, step)
  const { owner } = ports.store
  const reserved = [await reserveStep(ports, wallet, { request, step, owner })]
  for (const plan of step.beside ?? []) {
    const merge = await tryCatch(reserveStep(ports, wallet, { request, step: { ...step, plan }, owner }))
    if (!merge.ok) break
    reserved.push(merge.value)
  }
  return reserved
}
