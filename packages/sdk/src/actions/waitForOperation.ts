import { errors } from '../base/errors.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { awaitOutcome } from '../spend/send/awaitOutcome.js'
import type { Outcome } from '../wallet/status.js'

export type WaitForOperationParameters = WaitOptions & { id?: string }

/**
 * Waits until an operation has settled, failed, expired or been replaced, and throws WAIT_TIMEOUT if it is still
 * pending. It watches the vault's records rather than a transaction, so a replaced transaction, a multisig's
 * hash or a relayer's batch makes no difference, and no node learns which operation it waits for.
 */
export async function waitForOperation(
  context: SottoContext,
  { id, timeout, onProgress, signal }: WaitForOperationParameters,
): Promise<Exclude<Outcome, { status: 'pending' }>> {
  if (id === undefined) throw errors.UNKNOWN_OPERATION()
  return (await awaitOutcome(await openPorts(context), id, { timeout, onProgress, signal })).outcome
}
