import type { Hex } from '@sotto/protocol'
import { tryCatch } from '../base/explain/explainError.js'
import { firstOf } from '../base/firstOf.js'
import { sleep } from '../base/sleep.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { openPorts } from '../ports/openPorts.js'
import type { Deposited } from '../vault/account/waitForDeposit.js'
import { waitForDeposit } from '../vault/account/waitForDeposit.js'
import { findDeposit } from './findDeposit.js'

async function watchRecords(ports: Ports, plan: DepositPlan, signal: AbortSignal): Promise<Deposited> {
  for (;;) {
    await sleep(ports.pool.deployment.pollingInterval, signal)
    const found = await tryCatch(findDeposit(ports, plan, signal))
    if (!found.ok || !found.value?.isConfirmed) continue
    const { txHash, blockNumber, credited } = found.value
    return { txHash, blockNumber, credited }
  }
}

/** A wallet such as a Safe answers with a hash of its own, which is never mined. So the records are watched as well. */
export async function awaitDeposit(
  context: SottoContext,
  plan: DepositPlan,
  hash: Hex,
  options: WaitOptions,
): Promise<Deposited> {
  const sent = { hash, notes: plan.notes }
  if (publicAccountOf(context).type === 'local') return waitForDeposit(context, sent, options)
  const ports = await openPorts(context)
  return firstOf(options.signal, [
    (signal) => waitForDeposit(context, sent, { ...options, signal }),
    (signal) => watchRecords(ports, plan, signal),
  ])
}
