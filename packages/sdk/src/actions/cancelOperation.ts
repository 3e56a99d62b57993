import { policyIdOf } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../client/context.js'
import { planShape, shapesOf } from '../spend/plan/planJoinsplit.js'
import { readTerms } from '../spend/plan/terms.js'
import { deadlineOf, parseRequest } from '../spend/request.js'
import { reserveStep } from '../spend/reserve/reserveStep.js'
import { type Settled, settle } from '../spend/send/settle.js'
import type { WaitOptions } from '../vault/account/sendCall.js'
import { failureOf, loadEntry } from '../wallet/journal.js'
import { readEngine, readPolicy } from '../wallet/policy/readPolicy.js'
import { assertAdmitted } from '../wallet/policy/refusal.js'
import { sortNotes } from '../wallet/status.js'
import { updateEntry } from '../wallet/updateEntry.js'
import { withWallet } from '../wallet/withWallet.js'
import { assertCanSpend } from './spend.js'

/**
 * Frees an operation's notes in this wallet, at no cost. That does not stop someone who holds the signed operation
 * from landing it before its deadline: `cancelOperation` does.
 */
export function releaseOperation(context: SottoContext, { id }: { id: string }): Promise<void> {
  return updateEntry(context, id, {
    failure: failureOf(errors.OPERATION_FAILED('It was released.')),
    awaited: false,
  })
}

/** Ends an operation for good, by spending one of its notes back to this wallet. Whichever lands first wins. */
export async function cancelOperation(
  context: SottoContext,
  { id, ...options }: WaitOptions & { id: string },
): Promise<Settled> {
  await assertCanSpend(context)
  await releaseOperation(context, { id })
  const unsigned = await withWallet(context, options, async (wallet) => {
    const { asset, inputs, amount } = await loadEntry(wallet.rows, id)
    const { available } = sortNotes(wallet)
    const pinned = available.find((note) => inputs.some(({ nullifier }) => nullifier === note.nullifier))
    if (!pinned)
      throw errors.ALREADY_SPENT(
        `Operation ${id} cannot be cancelled: its notes are spent, or are being spent.`,
        { id },
      )
    const request = parseRequest(context, { ...options, ...asset })
    const deadline = deadlineOf({}, wallet.head.timestamp)
    const policyId = policyIdOf(asset.assetId)
    const policy = policyId
      ? await readPolicy(context, wallet.rows, await readEngine(context, policyId), options)
      : undefined
    if (policy) assertAdmitted(policy.list, { party: 'sender', address: pinned.address, deadline })
    const terms = await readTerms(context, asset, { ...options, worth: amount })
    const notes = available.filter(
      (note) => note.assetId === asset.assetId && (!policy || note.address === pinned.address),
    )
    const { plan, needed } = await planShape(terms, request, shapesOf(asset)[0]!, { notes, pinned })
    if (!plan)
      throw errors.INSUFFICIENT_BALANCE(`Cancelling costs a fee of ${needed} base units.`, { needed })
    const step = { kind: 'merge', plan, tree: wallet.cursor.tree, deadline, policy } as const
    return reserveStep(context, wallet, { request, step, owner: context.store.owner })
  })
  return settle(context, unsigned, options)
}
