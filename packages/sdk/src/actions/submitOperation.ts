import type { Hex, TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../client/context.js'
import type { ProvedOperation } from '../operation/draft.js'
import { checked } from '../spend/send/checkRefusal.js'
import { sendProved } from '../spend/send/sendProved.js'
import { executeCall, submitterOf } from '../vault/account/accountSubmitter.js'
import { estimateCall } from '../vault/account/sendCall.js'
import { assertSameVault } from '../vault/checkDeployment.js'
import { loadJournal } from '../wallet/journal.js'
import { withRows } from '../wallet/withRows.js'

/** `id` is the journal's, for `waitForOperation`. It is absent if this wallet did not prepare the operation. */
export type PendingOperation = { id?: string; txHash?: Hex }

/** Hands a proved operation to the client's submitter. Anyone can, and doing so twice pays once. */
export async function submitOperation(
  context: SottoContext,
  proved: ProvedOperation,
  options: TaskOptions = {},
): Promise<PendingOperation> {
  await assertSameVault(context, proved)
  const { operation } = proved
  const commitments = new Set(operation.joinsplits.flatMap((joinsplit) => joinsplit.commitments))
  const journal = context.keys ? await withRows(context, (rows) => loadJournal(context, rows)) : []
  const id = journal.find(({ commitment }) => commitments.has(commitment))?.id
  const { txHash } = id
    ? await sendProved(context, { ...options, id, operation })
    : await checked(context, operation, submitterOf(context).submit({ ...options, operation }))
  return { id, txHash }
}

/** Runs a proved operation on a node without sending it, and returns its gas. A refusal throws as it would on chain. */
export async function simulateOperation(
  context: SottoContext,
  proved: ProvedOperation,
): Promise<{ gas: bigint }> {
  await assertSameVault(context, proved)
  const { operation } = proved
  const estimate = estimateCall(context, executeCall(context, operation), operation.submitter)
  return { gas: await checked(context, operation, estimate) }
}
