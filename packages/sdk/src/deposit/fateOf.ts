import { getTransactionCount } from 'viem/actions'
import { toDate } from '../base/text/toDate.js'
import type { Warning } from '../base/warnings.js'
import { warning } from '../base/warnings.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { askAtBlock, askNodes } from '../vault/askNodes.js'
import type { DepositEntry } from './depositJournal.js'

/**
 * What has become of a sending that the records do not show. Ask before reading the records, so that one that lands
 * in between is found there.
 *
 * - `dead`: it can no longer land.
 * - `underWay`: a node has it, or may have.
 * - `lost`: no node has it, and it can be sent again in a form of which only one copy can land.
 * - `unknown`: no node has it, but a wallet may still hold it, and a wallet picks its own nonces.
 */
export type Fate = 'dead' | 'underWay' | 'lost' | 'unknown'

export async function fateOf(
  context: SottoContext,
  { pool }: Ports,
  { account: address, sending }: DepositEntry,
): Promise<Fate> {
  if (!sending) return 'dead'
  const head = await pool.block('latest')
  if (sending.by === 'relayer')
    return head.timestamp > sending.deadline && (await pool.finalBlock(head)).timestamp > sending.deadline
      ? 'dead'
      : 'lost'
  const depth = BigInt(pool.deployment.confirmations - 1)
  const blockNumber = head.block > depth ? head.block - depth : 0n
  const confirmed = await askAtBlock(context, (node) => getTransactionCount(node, { address, blockNumber }))
  const pending = await askNodes(context, (node) =>
    getTransactionCount(node, { address, blockTag: 'pending' }),
  )
  if (sending.isLocal)
    return confirmed > sending.nonce ? 'dead' : pending > sending.nonce ? 'underWay' : 'lost'
  if (pending > confirmed) return 'underWay'
  const status = sending.txHash && (await pool.submitter.status({ txHash: sending.txHash }))
  return status?.state === 'failed' ? 'dead' : 'unknown'
}

/** The warning for a deposit that would be sent anew while an earlier sending could still land. */
export function riskOf(fate: Fate, { sending, account }: DepositEntry, way: DepositPlan['way']): Warning[] {
  const isSameWay = (sending?.by === 'relayer') === (way === 'relayer')
  if (!sending || (fate !== 'unknown' && (fate !== 'lost' || isSameWay))) return []
  const where =
    sending.by === 'relayer'
      ? `A relayer holds its signed order until ${toDate(sending.deadline)}.`
      : `First see that ${account} has no such request or transaction waiting.`
  return [
    warning(
      'DEPOSIT_MAY_LAND',
      `An earlier attempt at this deposit may still land, and then it would be made twice. ${where}`,
    ),
  ]
}
