import { errors } from '../base/errors.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { AcceptOptions } from '../base/warnings.js'
import { runInParts } from '../deposit/depositParts.js'
import type { PaymentPlan, PlanOutcome } from '../operation/paymentPlan.js'
import { assertSameVault } from '../ports/assertSameVault.js'
import type { SottoContext } from '../ports/context.js'
import { openPortsToSpend } from '../ports/openPorts.js'
import { runPlan } from '../spend/runPlan.js'

export type ExecutePlanParameters = WaitOptions & AcceptOptions & { plan: PaymentPlan }

/**
 * Does exactly what a plan says, once however often it is called, and returns what really moved. It throws PLAN_STALE
 * if that can no longer be done as approved, and WARNING_NOT_ACCEPTED for a grave warning that is not in `accept`.
 */
export async function executePlan(
  context: SottoContext,
  { plan, ...options }: ExecutePlanParameters,
): Promise<PlanOutcome> {
  await assertSameVault(context, plan)
  if (plan.kind === 'spend') return runPlan(await openPortsToSpend(context), plan, options)
  if (plan.way === 'relayer')
    throw errors.INVALID_ARGUMENT(
      'This deposit was planned through a relayer, so it needs executeRelayedDeposit.',
    )
  return runInParts(context, plan, options)
}
