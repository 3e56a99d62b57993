import { errors } from '../base/errors.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import { planShape, shapesOf } from '../spend/plan/planJoinsplit.js'
import { readTerms } from '../spend/plan/terms.js'
import { deadlineOf, parseRequest } from '../spend/request.js'
import { reserveStep } from '../spend/reserve/reserveStep.js'
import { type Settled, settle } from '../spend/send/settle.js'
import { loadEntry } from '../wallet/journal.js'
import { readAssetPolicy } from '../wallet/policy/readPolicy.js'
import { assertAdmitted } from '../wallet/policy/refusal.js'
import { sortNotes } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'
import { releaseOperation } from './releaseOperation.js'

/** Ends an operation for good, by spending one of its notes back to this wallet. Whichever lands first wins. */
export async function cancelOperation(
  context: SottoContext,
  { id, ...options }: WaitOptions & { id: string },
): Promise<Settled> {
  const ports = await openPortsToSpend(context)
  await releaseOperation(context, { id })
  const unsigned = await withWallet(ports, options, async (wallet) => {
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
    const policy = await readAssetPolicy(ports, wallet.rows, asset, options)
    if (policy) assertAdmitted(policy.list, { party: 'sender', address: pinned.address, deadline })
    const terms = await readTerms(ports, asset, { ...options, worth: amount })
    const notes = available.filter(
      (note) => note.assetId === asset.assetId && (!policy || note.address === pinned.address),
    )
    const { plan, needed } = await planShape(terms, request, shapesOf(asset)[0]!, { notes, pinned })
    if (!plan)
      throw errors.INSUFFICIENT_BALANCE(`Cancelling costs a fee of ${needed} base units.`, { needed })
    const step = { kind: 'merge', plan, tree: wallet.cursor.tree, deadline, policy } as const
    return reserveStep(ports, wallet, { request, step, owner: ports.store.owner })
  })
  return settle(ports, unsigned, options)
}
