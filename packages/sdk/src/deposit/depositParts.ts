import { SottoError } from '@sotto/protocol'
import { size } from 'viem'
import { MAX_CALL_BYTES } from '../base/calldata.js'
import { explainError } from '../base/explain/explainError.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { AcceptOptions, WarningCode } from '../base/warnings.js'
import { warning } from '../base/warnings.js'
import type { DepositPlan, PlanOutcome } from '../operation/paymentPlan.js'
import type { PreparedDeposit } from '../operation/preparedDeposit.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { fixedSum } from '../spend/plan/planJoinsplit.js'
import { withRows } from '../wallet/withRows.js'
import { checkDeposit } from './checkDeposit.js'
import { loadDeposit, saveDeposit } from './depositJournal.js'
import type { AskedDeposit } from './makeDepositPlan.js'
import { makeDepositPlan } from './makeDepositPlan.js'
import type { DepositWay } from './runDeposit.js'
import { runDeposit } from './runDeposit.js'
import { sendFromAccount } from './sendFromAccount.js'

type Range = readonly [start: number, end: number]

/** A note's offset, three fields, and its ciphertext's offset and length. */
const NOTE_HEAD_BYTES = 6 * 32

/** Which notes go in each transaction. It depends only on their sizes, so a repeat splits in the same places. */
export function partsOf(notes: PreparedDeposit['notes']): Range[] {
  const parts: Range[] = []
  let [start, bytes] = [0, 0]
  for (const [i, { ciphertext }] of notes.entries()) {
    const noteBytes = NOTE_HEAD_BYTES + 32 * Math.ceil(size(ciphertext) / 32)
    if (bytes + noteBytes > MAX_CALL_BYTES) {
      parts.push([start, i])
      ;[start, bytes] = [i, 0]
    }
    bytes += noteBytes
  }
  return [...parts, [start, notes.length]]
}

/** The first part bears the whole deposit's id, so a repeat that finds it has found them all. */
const partId = (id: string, index: number): string => (index === 0 ? id : `${id}\0${index}`)

/** As `makeDepositPlan`, for a deposit from the client's account that may not fit in one transaction. */
export async function planInParts(context: SottoContext, asked: AskedDeposit): Promise<DepositPlan> {
  const { prepared, recipients } = asked
  const plans: DepositPlan[] = []
  for (const [index, range] of partsOf(prepared.notes).entries()) {
    const notes = prepared.notes.slice(...range)
    plans.push(
      await makeDepositPlan(context, {
        ...asked,
        prepared: { ...prepared, notes, total: fixedSum(notes) },
        recipients: recipients.slice(...range),
        idempotencyKey: plans[0] ? partId(plans[0].id, index) : asked.idempotencyKey,
      }),
    )
  }
  if (plans.length === 1) return plans[0]!
  const unmade = plans.filter(({ transactions }) => transactions > 0)
  if (unmade.length > 1)
    await checkDeposit(context, {
      ...plans[0]!,
      amount: fixedSum(unmade),
      notes: unmade.flatMap(({ notes }) => notes),
    })
  const protocolFee = plans.reduce((sum, plan) => sum + plan.protocolFee, 0n)
  const resumed: WarningCode = 'TAKES_UP_EARLIER'
  const warnings = plans
    .flatMap((plan) => plan.warnings)
    .map((each) =>
      each.code === resumed && unmade.length > 0
        ? warning(
            'TAKES_UP_EARLIER',
            'An earlier attempt began this deposit. This makes only the rest of it.',
          )
        : each,
    )
  return {
    ...plans[0]!,
    recipients,
    amount: prepared.total,
    notes: plans.flatMap(({ notes }) => notes),
    protocolFee,
    maxFees: protocolFee,
    transactions: plans.reduce((sum, { transactions }) => sum + transactions, 0),
    warnings: [...new Map(warnings.map((each) => [each.message, each])).values()],
  }
}

/** A failure that says which of the deposit's recipients have been paid all the same. */
function afterParts(thrown: unknown, made: DepositPlan[], outcomes: PlanOutcome[]): SottoError {
  const error = explainError(thrown)
  const paid = made.reduce((count, { notes }) => count + notes.length, 0)
  return new SottoError({
    ...error,
    message: `${error.message} The first ${paid} recipients have been paid by now. Repeat the same deposit within a day, or deposit for the others alone.`,
    facts: { ...error.facts, paid, txHashes: outcomes.map(({ txHash }) => txHash) },
  })
}

/** Makes each part once. The outcome has the sums, and the last part's transaction. */
export async function runInParts(
  context: SottoContext,
  plan: DepositPlan,
  options: WaitOptions & AcceptOptions,
): Promise<PlanOutcome> {
  const parts = partsOf(plan.notes).map((range, index): DepositPlan => {
    const notes = plan.notes.slice(...range)
    return {
      ...plan,
      id: partId(plan.id, index),
      notes,
      amount: fixedSum(notes),
      recipients: plan.recipients.slice(...range),
    }
  })
  if (parts.length === 1) return runDeposit(context, plan, sendFromAccount, options)
  const outcomes: PlanOutcome[] = []
  let { maxFees } = plan
  const send: DepositWay = async (sender, part, handover, waiting) => {
    const fee = await checkDeposit(sender, part)
    const deposited = await sendFromAccount(sender, { ...part, maxFees }, handover, waiting)
    maxFees -= fee
    return deposited
  }
  for (const [index, part] of parts.entries())
    outcomes.push(
      await runDeposit(context, part, send, { ...options, staysUnreported: index === 0 }).catch(
        (error: unknown) => {
          throw index === 0 ? error : afterParts(error, parts.slice(0, index), outcomes)
        },
      ),
    )
  // Only now is the first part no longer an interrupted deposit.
  const ports = await openPorts(context)
  await withRows(ports, async (rows) =>
    saveDeposit(rows, { ...(await loadDeposit(rows, plan.id))!, isReported: true }),
  )
  return {
    ...outcomes.at(-1)!,
    id: plan.id,
    resumed: outcomes.every(({ resumed }) => resumed),
    amount: fixedSum(outcomes),
    fees: outcomes.reduce((sum, { fees }) => sum + fees, 0n),
  }
}
