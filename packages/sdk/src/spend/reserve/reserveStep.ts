import { anchorOf, type Payout } from '@sotto/protocol/internal'
import { getAddress, zeroAddress, zeroHash } from 'viem'
import { errors } from '../../base/errors.js'
import { bodyOf, type UnsignedOperation } from '../../operation/draft.js'
import { viewingKeysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { type JournalEntry, saveEntry } from '../../wallet/journal.js'
import type { Wallet } from '../../wallet/withWallet.js'
import type { ReadyStep } from '../plan/nextStep.js'
import { totalOf } from '../plan/selectNotes.js'
import type { SpendRequest } from '../request.js'
import { draftPlan } from './draftPlan.js'
import { findCircuit } from './findCircuit.js'

/** Asks the chain what it would say at the end, so that no proof is made in vain. */
async function checkStep(
  ports: Ports,
  wallet: Wallet,
  { tree }: ReadyStep,
  payouts: Payout[],
): Promise<void> {
  const { pool } = ports
  const [anchor, pausedUntil] = await Promise.all([
    pool.anchor(tree.size, wallet.head.block),
    pool.pausedUntil(),
  ])
  if (anchor !== anchorOf(tree.frontier))
    throw errors.STORE_DAMAGED("The wallet's frontier is not the vault's.")
  if (pausedUntil > Math.max(Number(wallet.head.timestamp), Date.now() / 1000))
    throw errors.VAULT_PAUSED(`The vault is paused until ${new Date(pausedUntil * 1000).toISOString()}.`, {
      pausedUntil,
    })
  for (const payout of payouts) await pool.checkPayout(payout)
}

/** Builds a step's operation and reserves its notes in the journal. `owner` is set while this process sees it through. */
export async function reserveStep(
  ports: Ports,
  wallet: Wallet,
  { request, step, owner }: { request: SpendRequest; step: ReadyStep; owner?: string },
): Promise<UnsignedOperation> {
  const keys = viewingKeysOf(ports)
  const { plan } = step
  const { quote, inputs } = plan
  const { asset } = inputs[0]!
  const feePayout = quote.fee?.amount && plan.feeAs === 'payout' ? [quote.fee] : []
  const payouts = [...plan.payouts, ...feePayout].map(({ to, amount }) => ({
    asset: asset.assetId,
    amount,
    recipient: getAddress(to),
  }))
  await checkStep(ports, wallet, step, payouts)

  // A merge is a step on the way: it takes neither the payment's identity nor its instructions.
  const asked: Partial<SpendRequest> = step.kind === 'pay' ? request : {}
  const circuit = await findCircuit(ports, plan.shape, request)
  const draft = draftPlan({ ...step, keys, circuit, keyTag: asked.keyTag })
  const body = bodyOf(keys, draft)
  const deadline =
    quote.deadline !== undefined && quote.deadline < step.deadline ? quote.deadline : step.deadline
  const returning = step.kind === 'merge' ? plan.change + (plan.payments[0]?.amount ?? 0n) : plan.change
  const entry: JournalEntry = {
    id: draft.id,
    createdAt: Date.now(),
    intent: asked.intent ?? '0x',
    keyTag: asked.keyTag,
    asset,
    inputs: inputs.map(({ commitment, nullifier }) => ({ commitment, nullifier })),
    commitment: body.commitments.find(Boolean)!,
    amount: totalOf(inputs) - returning,
    returning,
    deadline,
    owner,
    awaited: owner !== undefined && step.kind === 'pay',
  }
  await saveEntry(wallet.rows, entry)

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
