import { errors } from '../base/errors.js'
import type { UnsignedOperation } from '../operation/draft.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { findAttempts } from '../spend/attempts.js'
import { nextStep } from '../spend/plan/nextStep.js'
import type { SpendParameters } from '../spend/request.js'
import { parsePayingRequest } from '../spend/request.js'
import { reserveStep } from '../spend/reserve/reserveStep.js'
import { withWallet } from '../wallet/withWallet.js'

export type PrepareOperationParameters = SpendParameters

/**
 * Picks notes, reserves them until the deadline and encrypts the outputs. A full viewing key is enough.
 * It sends nothing, so where notes must be merged first it throws NEEDS_MERGE.
 */
export async function prepareOperation(
  context: SottoContext,
  parameters: PrepareOperationParameters,
): Promise<UnsignedOperation> {
  const request = parsePayingRequest(context, parameters)
  const ports = await openPorts(context)
  await ports.pool.assertRealKeys()
  return withWallet(ports, request, async (wallet) => {
    const { current, landed, pinned } = await findAttempts(wallet, request)
    if (current || landed)
      throw errors.IDEMPOTENCY_CONFLICT(
        'This payment is pending or has settled already.',
        { id: current?.id },
        {
          hint: 'Wait for that operation, or cancel it.',
        },
      )
    const step = await nextStep(ports, wallet, request, { pinned })
    if (step.kind === 'short') throw step.error
    if (step.kind === 'merge') throw errors.NEEDS_MERGE()
    return reserveStep(ports, wallet, { request, step })
  })
}
