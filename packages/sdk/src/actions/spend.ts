import type { WaitOptions } from '../base/waitOptions.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import type { SpendParameters } from '../spend/request.js'
import { parsePayingRequest } from '../spend/request.js'
import { runSpend } from '../spend/runSpend.js'
import type { Settled } from '../spend/send/settle.js'
import { toSettled } from '../spend/send/settle.js'

/**
 * Prepares, signs, proves, submits and waits for one operation of private payments and public payouts. It merges
 * notes first where it must, and waits for change that another send will bring back.
 *
 * A retry never pays twice. With an `idempotencyKey` that holds for good. Without one, it holds for a repeat of
 * a call that crashed or threw in the last 24 hours.
 */
export async function spend(
  context: SottoContext,
  parameters: SpendParameters & WaitOptions,
): Promise<Settled> {
  const request = { ...parameters, ...parsePayingRequest(context, parameters) }
  return toSettled(await runSpend(await openPortsToSpend(context), request))
}
