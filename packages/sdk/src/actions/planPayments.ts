import type { TaskOptions } from '@sotto/protocol'
import { groupBy } from '../base/groupBy.js'
import { tokenKeyOf } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { viewingKeysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { PayBatch, PayRow } from '../spend/batch/batchRows.js'
import { batchRows, parseAtOnce } from '../spend/batch/batchRows.js'
import { withStates } from '../spend/batch/batchStates.js'
import type { PayTotal, Pricing } from '../spend/batch/priceBatches.js'
import { fitUnderLimit, readPricing, senderRefusalOf, totalOfBatches } from '../spend/batch/priceBatches.js'
import { countTransactions } from '../spend/plan/countTransactions.js'
import type { JoinsplitPlan } from '../spend/plan/planJoinsplit.js'
import { keyTagOf } from '../wallet/changeSeed.js'
import { earmarkTagOf } from '../wallet/earmark.js'
import type { Refusal } from '../wallet/policy/refusal.js'
import { outcomeOf } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'

export type PlanPaymentsParameters = TaskOptions & {
  rows: readonly PayRow[]
  /** With the same key and rows, a second run pays only what the first did not. */
  idempotencyKey?: string
  /** The most operations of 14 rows that are under way together: 1,024 by default and at most. With 1, each waits for the last. */
  atOnce?: number | undefined
}

/** What is still to do, splits and merges included. A round is one wait for confirmations. A relayer may need fewer transactions. */
export type PayWork = { transactions: number; rounds: number; proofs: number }

/** `refused` names the batches that the sender's own entry on a token's list would stop. */
export type PayPlan = {
  batches: PayBatch[]
  totals: PayTotal[]
  work?: PayWork
  refused?: { rows: number[]; refusal: Refusal }[]
}

/** How `pay` would group these rows, which groups are paid already, and what the rest costs. It works with an empty wallet. */
export async function planPayments(
  context: SottoContext,
  parameters: PlanPaymentsParameters,
): Promise<PayPlan> {
  const task = { onProgress: parameters.onProgress, signal: parameters.signal }
  const atOnce = parseAtOnce(parameters.atOnce)
  const full = batchRows(context, parameters.rows, parameters.idempotencyKey)
  const { ovk } = viewingKeysOf(context)
  const ports = await openPorts(context)
  return withWallet(ports, task, async (wallet) => {
    const pricings = new Map<string, Pricing>()
    async function pricingOf(batch: PayBatch): Promise<Pricing> {
      if (!pricings.has(tokenKeyOf(batch)))
        pricings.set(tokenKeyOf(batch), await readPricing(ports, wallet, batch, task))
      return pricings.get(tokenKeyOf(batch))!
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
    const rounds: JoinsplitPlan[][] = []
    for (const alike of groupBy(unpaid, tokenKeyOf)) {
      const due = alike
        .filter((batch) => !isHeld(batch))
        .map((batch) => ({
          ...batch,
          tag: earmarkTagOf(keyTagOf(ovk, batch.idempotencyKey ?? `/${batch.rows[0]}`)),
        }))
      const priced = await totalOfBatches(wallet, await pricingOf(alike[0]!), {
        due,
        underWay: alike.filter(isHeld),
        atOnce,
      })
      totals.push(priced.total)
      // Tokens are paid side by side, unless there are more operations than go at once.
      const start = unpaid.length > atOnce ? rounds.length : 0
      for (const [i, round] of priced.rounds.entries())
        rounds[start + i] = [...(rounds[start + i] ?? []), ...round]
    }
    const work = {
      transactions: await countTransactions(ports, wallet.cursor.tree.size, rounds),
      rounds: rounds.length,
      proofs: rounds.flat().length,
    }
    const refused: PayPlan['refused'] = []
    for (const batch of unpaid.filter((each) => !isHeld(each))) {
      const refusal = await senderRefusalOf(await pricingOf(batch), batch)
      if (refusal) refused.push({ rows: batch.rows, refusal })
    }
    return { batches, totals, work, ...(refused.length > 0 && { refused }) }
  })
}
