import type { Asset } from '@sotto/protocol/internal'
import { policyIdOf } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { viewingKeysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { keyTagOf } from '../../wallet/changeSeed.js'
import { loadPastOfKey } from '../../wallet/journal.js'
import { outgoingOf, spendOfKey } from '../../wallet/outgoing.js'
import { isConfirmed, mayStillLand } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { recall } from '../../wallet/withWallet.js'
import { isPaidBy } from '../isPaidBy.js'
import { parseRequest } from '../request.js'
import type { PayBatch } from './batchRows.js'
import { sliceOf } from './batchRows.js'

/** How many of a batch's rows, from its first, one operation can pay. */
export type Fit = (batch: PayBatch) => Promise<number>

const isRegulated = ({ assetId }: Asset): boolean => policyIdOf(assetId) !== 0

/**
 * Says of each batch whether it is paid, under way or still to pay. A sender's limit can split one into several
 * operations, and the limit can change between runs. So how many rows an operation took is read from the history or the
 * journal, never worked out again. Those must show these very rows: after an edit to the list, the same key would
 * otherwise skip one row and pay another twice.
 */
export async function withStates(
  ports: Ports,
  wallet: Wallet,
  batches: readonly PayBatch[],
  fit?: Fit,
): Promise<PayBatch[]> {
  const holder = { ...ports, vault: wallet.deployment.vault }
  const { ovk } = viewingKeysOf(ports)
  const conflict = (): Error =>
    errors.IDEMPOTENCY_CONFLICT('This key has paid other rows. Pay the changed rows under a new key.')

  async function firstOf(batch: PayBatch): Promise<PayBatch> {
    const tag = batch.idempotencyKey ? keyTagOf(ovk, batch.idempotencyKey) : '0x'
    const spend = tag === '0x' ? undefined : await spendOfKey(wallet, tag)
    if (spend) {
      const { paid, ...sent } = (await outgoingOf(wallet, spend.blockNumber))(spend)
      const first =
        sent.isExact && paid[0] && isRegulated(paid[0].asset) ? sliceOf(batch, 0, paid.length) : batch
      if (!isPaidBy({ ...sent, paid, isExact: false }, first)) throw conflict()
      return isConfirmed(wallet, spend.blockNumber)
        ? { ...first, txHash: spend.txHash }
        : { ...first, isUnderWay: true }
    }
    if (tag !== '0x') await recall(wallet, await loadPastOfKey(wallet.rows, tag))
    const attempts = wallet.journal.filter(({ keyTag }) => keyTag === tag)
    const attempt = attempts.at(-1)
    if (!attempt) return fit ? sliceOf(batch, 0, await fit(batch)) : batch
    const candidates = isRegulated(attempt.asset)
      ? batch.rows.map((_, i) => sliceOf(batch, 0, i + 1))
      : [batch]
    const first = candidates.findLast((each) => parseRequest(holder, each).intent === attempt.intent)
    if (!first) throw conflict()
    return attempts.some((entry) => mayStillLand(wallet, entry)) ? { ...first, isUnderWay: true } : first
  }

  const states: PayBatch[] = []
  for (const batch of batches)
    for (let start = 0; start < batch.rows.length; start += states.at(-1)!.rows.length)
      states.push(await firstOf(sliceOf(batch, start)))
  return states
}
