import { addressAt } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { AcceptOptions } from '../base/warnings.js'
import { assertAccepted } from '../base/warnings.js'
import type { PlanOutcome, SpendPlan } from '../operation/paymentPlan.js'
import { keysOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { asAll } from './plan/planJoinsplit.js'
import { parsePayingRequest } from './request.js'
import { runSpend } from './runSpend.js'

/** Makes exactly a plan's payments, once. */
export async function runPlan(
  ports: Ports,
  plan: SpendPlan,
  options: WaitOptions & AcceptOptions,
): Promise<PlanOutcome> {
  const { id, asset, payments, payouts, sendsAll, maxFees, last } = plan
  assertAccepted(plan.warnings, options)
  if (plan.from !== addressAt(keysOf(ports))) throw errors.PLAN_STALE('The plan was made for another wallet.')

  const { onProgress, signal, timeout } = options
  const holder = { ...ports, vault: ports.pool.deployment.vault }
  const exact = {
    token: asset.token,
    id: asset.id,
    assetId: asset.assetId,
    payments,
    payouts,
    idempotencyKey: id,
    onProgress,
    signal,
  }
  // An attempt is known by what was asked for, so that a repeat of "all" finds it.
  const { intent } = parsePayingRequest(holder, sendsAll ? { ...exact, ...asAll(plan) } : exact)
  const request = {
    ...parsePayingRequest(holder, exact),
    intent,
    timeout,
    approval: { maxFees, sendsAll, last, shows: { account: plan.account } },
  }
  return { id, ...(await runSpend(ports, request)) }
}
