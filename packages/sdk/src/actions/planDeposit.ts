import { planInParts } from '../deposit/depositParts.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import { checkOptions } from '../spend/request.js'
import type { PrepareDepositParameters } from './prepareDeposit.js'
import { parseRecipients, prepareDeposit } from './prepareDeposit.js'

export type PlanDepositParameters = PrepareDepositParameters & {
  /** Signs an ERC-2612 permit instead of sending an approval. */
  permit?: boolean
  /** Becomes the plan's id. Unlike a payment's key, it is known only to this client's store. */
  idempotencyKey?: string
}

/** Works a deposit out for a person to approve, with the checks that it would meet. `executePlan` carries it out. */
export async function planDeposit(
  context: SottoContext,
  parameters: PlanDepositParameters,
): Promise<DepositPlan> {
  const { permit, idempotencyKey } = parameters
  publicAccountOf(context)
  checkOptions({ idempotencyKey })
  const prepared = await prepareDeposit(context, parameters)
  const way = permit && prepared.standard === 'erc20' ? 'permit' : 'approval'
  return planInParts(context, {
    prepared,
    recipients: parseRecipients(context, parameters),
    way,
    idempotencyKey,
  })
}
