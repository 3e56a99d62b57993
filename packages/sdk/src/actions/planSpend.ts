import type { SpendPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { Asking } from '../spend/makePlan.js'
import { makePlan } from '../spend/makePlan.js'
import type { SpendOptions, SpendParameters } from '../spend/request.js'
import { parsePayingRequest } from '../spend/request.js'
import { withWallet } from '../wallet/withWallet.js'

export type PlanSpendParameters = Omit<
  SpendParameters,
  'validFor' | 'deadline' | 'anchor' | 'submitter' | 'context'
>

/**
 * Works out private payments and public payouts for a person to approve: exact amounts, fees, what becomes public and
 * warnings. It reserves and sends nothing, and `executePlan` carries it out. The plan's id is `idempotencyKey` if given.
 */
export async function planSpend(context: SottoContext, parameters: PlanSpendParameters): Promise<SpendPlan> {
  const { token, id, assetId, payments, payouts, idempotencyKey, onProgress, signal } = parameters
  const asked = { token, id, assetId, payments, payouts, onProgress, signal }
  parsePayingRequest(context, { ...asked, idempotencyKey })
  return planAsked(context, () => asked, parameters)
}

export async function planAsked(
  context: SottoContext,
  asking: Asking,
  options: Pick<SpendOptions, 'idempotencyKey' | 'onProgress' | 'signal'>,
): Promise<SpendPlan> {
  const ports = await openPorts(context)
  await ports.pool.assertRealKeys()
  return withWallet(ports, options, (wallet) => makePlan(ports, wallet, asking, options.idempotencyKey))
}
