import type { Hex, TaskOptions } from '@sotto/protocol'
import type { ProvedOperation } from '../operation/draft.js'
import { assertSameVault } from '../ports/assertSameVault.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { checked } from '../spend/send/checkRefusal.js'
import { sendProved } from '../spend/send/sendProved.js'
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
  const ports = await openPorts(context)
  const { operation } = proved
  const commitments = new Set(operation.joinsplits.flatMap((joinsplit) => joinsplit.commitments))
  const journal = context.keys ? await withRows(ports, (rows) => loadJournal(ports, rows)) : []
  const id = journal.find(({ commitment }) => commitments.has(commitment))?.id
  const { txHash } = id
    ? await sendProved(ports, { ...options, id, operation })
    : await checked(ports, operation, ports.submitter.submit({ ...options, operation }))
  return { id, txHash }
}
