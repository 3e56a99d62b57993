import type { SottoError } from '@sotto/protocol'
import { inBaseUnits } from '../base/amount/wordAmounts.js'
import { errors } from '../base/errors.js'
import { tryCatch } from '../base/explain/explainError.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import type { ReadyStep } from '../spend/plan/nextStep.js'
import { planShape } from '../spend/plan/planJoinsplit.js'
import { readTerms } from '../spend/plan/terms.js'
import type { SpendRequest } from '../spend/request.js'
import { deadlineOf, parseRequest } from '../spend/request.js'
import { reserveStep } from '../spend/reserve/reserveStep.js'
import { type Settled, settle, toSettled } from '../spend/send/settle.js'
import type { JournalEntry } from '../wallet/journal.js'
import { failureOf, loadEntry, saveEntry } from '../wallet/journal.js'
import { readAssetPolicy } from '../wallet/policy/readPolicy.js'
import { assertAdmitted } from '../wallet/policy/refusal.js'
import { sortNotes, spendOf } from '../wallet/status.js'
import type { Wallet } from '../wallet/withWallet.js'
import { recall, withWallet } from '../wallet/withWallet.js'

/** Plans the spend of one of an operation's notes, as if the operation did not hold them. */
async function planCancel(
  ports: Ports,
  wallet: Wallet,
  entry: JournalEntry,
  request: SpendRequest,
): Promise<ReadyStep> {
  const { id, asset, inputs, amount } = entry
  const { available } = sortNotes({ ...wallet, journal: wallet.journal.filter((other) => other.id !== id) })
  const pinned = available.find((note) =>
    inputs.some(({ nullifier }) => wallet.byNullifier.get(nullifier)?.index === note.index),
  )
  if (!pinned) throw tooLate(wallet, entry)
  const deadline = deadlineOf({}, wallet.head.timestamp)
  const policy = await readAssetPolicy(ports, wallet.rows, asset, request)
  if (policy) assertAdmitted(policy.list, { party: 'sender', address: pinned.holder!, deadline })
  const terms = await readTerms(ports, asset, { ...request, worth: amount })
  const notes = available.filter((note) => note.assetId === asset.assetId && note.holder === pinned.holder)
  const { plan, needed } = await planShape(terms, request, terms.shapes[0]!, { notes, pinned })
  if (!plan)
    throw errors.INSUFFICIENT_BALANCE(`Cancelling costs a fee of ${inBaseUnits(needed, asset.token)}.`, {
      needed,
    })
  return { kind: 'merge', plan, ahead: [plan], tree: wallet.cursor.tree, deadline, policy }
}

function tooLate(wallet: Wallet, entry: JournalEntry): SottoError {
  const { id } = entry
  const spend = spendOf(wallet, entry)
  if (spend?.commitment !== entry.commitment)
    return errors.ALREADY_SPENT(
      `Operation ${id} cannot be cancelled: its notes are spent, or are being spent.`,
      { id },
    )
  const { txHash } = spend
  return errors.ALREADY_SPENT(
    `It is too late to cancel: the payment was made, in ${txHash}.`,
    { id, txHash },
    { hint: 'Its recipients have been paid.' },
  )
}

/**
 * Ends an operation for good, by spending one of its notes back to this wallet. Whichever lands first wins. Unless it
 * returns, the operation is not cancelled, and may still land.
 */
export async function cancelOperation(
  context: SottoContext,
  { id, ...options }: WaitOptions & { id: string },
): Promise<Settled> {
  const ports = await openPortsToSpend(context)
  const { before, unsigned } = await withWallet(ports, options, async (wallet) => {
    const entry = await loadEntry(wallet.rows, id)
    await recall(wallet, [entry])
    const request = parseRequest(context, { ...options, ...entry.asset })
    const step = await planCancel(ports, wallet, entry, request)
    const reserved = await reserveStep(ports, wallet, { request, step, owner: ports.store.owner })
    await saveEntry(wallet.rows, {
      ...entry,
      failure: failureOf(errors.OPERATION_FAILED('It is being cancelled.')),
    })
    return { before: entry, unsigned: reserved }
  })
  const cancelled = await tryCatch(settle(ports, unsigned, options))
  if (cancelled.ok) return toSettled(cancelled.value)
  const refusal = await tryCatch(
    withWallet(ports, {}, async (wallet) => {
      if (spendOf(wallet, before)?.commitment === before.commitment) return tooLate(wallet, before)
      const { failure } = await loadEntry(wallet.rows, unsigned.drafts[0]!.id)
      if (failure)
        await saveEntry(wallet.rows, { ...(await loadEntry(wallet.rows, id)), failure: before.failure })
      return undefined
    }),
  )
  throw (refusal.ok && refusal.value) || cancelled.error
}
