import type { Hex } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import { warning } from '../base/warnings.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import { feeCeiling, isOwnPlanId, ownPlanId } from '../operation/paymentPlan.js'
import type { PreparedDeposit } from '../operation/preparedDeposit.js'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { openPorts } from '../ports/openPorts.js'
import { missingApprovals } from '../vault/account/approve.js'
import { withRows } from '../wallet/withRows.js'
import { checkDeposit } from './checkDeposit.js'
import type { DepositEntry } from './depositJournal.js'
import { depositIntent, isAtWork, loadDeposit, unreportedDeposits } from './depositJournal.js'
import type { Fate } from './fateOf.js'
import { fateOf, riskOf } from './fateOf.js'
import type { FoundDeposit } from './findDeposit.js'
import { findDeposit } from './findDeposit.js'
import { governanceWarnings } from './governance.js'

export type AskedDeposit = Pick<DepositPlan, 'recipients' | 'way'> & {
  prepared: PreparedDeposit
  idempotencyKey?: string | undefined
  /** A relayer's fee for it. */
  quote?(): Promise<bigint>
}

type Earlier = { entry: DepositEntry; fate: Fate; found?: FoundDeposit | undefined }

/** An attempt that has landed or still may. The notes of one that is over are not used again, as the policy may have changed. */
async function findEarlier(
  context: SottoContext,
  ports: Ports,
  intent: Hex,
  key?: string,
): Promise<Earlier | undefined> {
  const entries = await withRows(ports, async (rows) => {
    if (key !== undefined) return [(await loadDeposit(rows, key)) ?? []].flat()
    const interrupted: DepositEntry[] = []
    for (const entry of await unreportedDeposits(rows))
      if (entry.intent === intent && isOwnPlanId(entry.id) && !(await isAtWork(ports, entry)))
        interrupted.push(entry)
    return interrupted
  })
  for (const entry of entries) {
    if (entry.intent !== intent) throw errors.IDEMPOTENCY_CONFLICT()
    const [fate, found] = [await fateOf(context, ports, entry), await findDeposit(ports, entry)]
    if (found || fate !== 'dead') return { entry, fate, found }
  }
  return undefined
}

/** Works a deposit out. It takes up an interrupted one that asked for the same, or the one that has its key. */
export async function makeDepositPlan(context: SottoContext, asked: AskedDeposit): Promise<DepositPlan> {
  const { prepared, recipients, way, idempotencyKey } = asked
  const ports = await openPorts(context)
  const { chainId, vault } = ports.pool.deployment
  const { token, id } = prepared.token
  const deposit = {
    account: publicAccountOf(context).address,
    asset: { standard: prepared.standard, token, id },
    amount: prepared.total,
    recipients,
  }
  const {
    entry: earlier,
    fate = 'dead',
    found,
  } = (await findEarlier(context, ports, depositIntent(deposit), idempotencyKey)) ?? {}

  const notes = earlier?.notes ?? prepared.notes
  const isMade = !!found || fate === 'underWay'
  const relayerFee = isMade ? 0n : ((await asked.quote?.()) ?? 0n)
  const fees = {
    relayerFee,
    protocolFee: isMade ? 0n : await checkDeposit(context, { ...deposit, notes }, relayerFee),
  }
  const { block, size, digest } = earlier?.start ?? (await ports.pool.head())
  const takesUp = found
    ? warning(
        'TAKES_UP_EARLIER',
        'An earlier attempt has already made this deposit. It will not be made again.',
        { txHash: found.txHash },
      )
    : warning(
        'TAKES_UP_EARLIER',
        'An earlier attempt at this deposit is under way. This sees it through, and deposits nothing twice.',
      )
  const risks = earlier && !found ? riskOf(fate, earlier, way) : []
  return {
    kind: 'deposit',
    id: idempotencyKey ?? earlier?.id ?? ownPlanId(),
    chainId,
    vault,
    ...deposit,
    notes,
    way,
    start: { block, size, digest },
    ...fees,
    maxFees: feeCeiling(fees),
    transactions: isMade
      ? 0
      : 1 + (way === 'approval' ? (await missingApprovals(context, prepared)).length : 0),
    becomesPublic: ['account', 'token', 'amount', ...(relayerFee > 0n ? (['fee'] as const) : [])],
    warnings: [
      ...(earlier && risks.length === 0 ? [takesUp] : risks),
      ...(isMade ? [] : await governanceWarnings(context, ports, deposit.asset)),
    ],
  }
}
