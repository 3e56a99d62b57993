import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../ports/context.js'
import { viewingKeysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { PayBatch, PayRow } from '../spend/batch/batchRows.js'
import { batchRows } from '../spend/batch/batchRows.js'
import { withStates } from '../spend/batch/batchStates.js'
import type { PayTotal, Pricing } from '../spend/batch/priceBatches.js'
import { fitUnderLimit, readPricing, senderRefusalOf, totalOfBatches } from '../spend/batch/priceBatches.js'
import { keyTagOf } from '../wallet/changeSeed.js'
import type { Refusal } from '../wallet/policy/refusal.js'
import { outcomeOf } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'

export type PlanPaymentsParameters = TaskOptions & {
  rows: readonly PayRow[]
  /** With the same key and rows, a second run pays only what the first did not. */
  idempotencyKey?: string
}

/** `refused` names the batches that the sender's own entry on a token's list would stop. */
export type PayPlan = {
  batches: PayBatch[]
  totals: PayTotal[]
  refused?: { rows: number[]; refusal: Refusal }[]
}

/** How `pay` would group these rows, which groups are paid already, and what the rest costs. It works with an empty wallet. */
export async function planPayments(
  context: SottoContext,
  parameters: PlanPaymentsParameters,
): Promise<PayPlan> {
  const task = { onProgress: parameters.onProgress, signal: parameters.signal }
  const full = batchRows(context, parameters.rows, parameters.idempotencyKey)
  const { ovk } = viewingKeysOf(context)
  const ports = await openPorts(context)
  return withWallet(ports, task, async (wallet) => {
    const assetOf = ({ token, id }: PayBatch): string => `${token}/${id}`
    const pricings = new Map<string, Pricing>()
    async function pricingOf(batch: PayBatch): Promise<Pricing> {
      if (!pricings.has(assetOf(batch)))
        pricings.set(assetOf(batch), await readPricing(ports, wallet, batch, task))
      return pricings.get(assetOf(batch))!
    }
    const batches = await withStates(ports, wallet, full, async (batch) =>
      fitUnderLimit(await pricingOf(batch), batch),
    )
    const unpaid = batches.filter(({ txHash }) => !txHash)
    const pending = new Set(
      wallet.journal
        .filter((entry) => outcomeOf(wallet, entry).status === 'pending')
        .map(({ keyTag }) => keyTag),
    )
    const isHeld = ({ idempotencyKey, isUnderWay }: PayBatch): boolean =>
      !!isUnderWay && pending.has(keyTagOf(ovk, idempotencyKey!))

    const totals: PayTotal[] = []
    for (const [asset, first] of new Map(unpaid.map((batch) => [assetOf(batch), batch])))
      totals.push(
        await totalOfBatches(
          wallet,
          await pricingOf(first),
          unpaid.filter((batch) => assetOf(batch) === asset),
          isHeld,
        ),
      )
    const refused: PayPlan['refused'] = []
    for (const batch of unpaid.filter((each) => !isHeld(each))) {
      const refusal = await senderRefusalOf(await pricingOf(batch), batch)
      if (refusal) refused.push({ rows: batch.rows, refusal })
    }
    return { batches, totals, ...(refused.length > 0 && { refused }) }
  })
}
