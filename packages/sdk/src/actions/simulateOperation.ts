import type { ProvedOperation } from '../operation/draft.js'
import { assertSameVault } from '../ports/assertSameVault.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { checked } from '../spend/send/checkRefusal.js'
import { executeCall } from '../vault/account/accountSubmitter.js'
import { estimateCall } from '../vault/account/sendCall.js'

/** Runs a proved operation on a node without sending it, and returns its gas. A refusal throws as it would on chain. */
export async function simulateOperation(
  context: SottoContext,
  proved: ProvedOperation,
): Promise<{ gas: bigint }> {
  await assertSameVault(context, proved)
  const ports = await openPorts(context)
  const { operation } = proved
  const estimate = estimateCall(context, executeCall(context, operation), operation.submitter)
  return { gas: await checked(ports, operation, estimate) }
}
