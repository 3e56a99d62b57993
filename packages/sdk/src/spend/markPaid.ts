import type { Hex, TaskOptions } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import { viewingKeysOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { keyTagOf } from '../wallet/changeSeed.js'
import { readHistory } from '../wallet/readHistory.js'
import { isConfirmed } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'
import type { SpendRequest } from './request.js'

type Batch = Pick<SpendRequest, 'token' | 'payments' | 'payouts' | 'idempotencyKey'> & { txHash?: Hex }

/**
 * Gives each batch whose key has settled its `txHash`. The history must show that transaction paying those very
 * rows: after an edit to the list, the same key would otherwise skip one row and pay another twice.
 */
export async function markPaid(ports: Ports, batches: Batch[], options: TaskOptions): Promise<void> {
  const { ovk } = viewingKeysOf(ports)
  const { landed, history } = await withWallet(ports, options, async (wallet) => ({
    landed: new Map(
      wallet.notes.flatMap(({ spent }) =>
        spent ? [[spent.keyTag, { ...spent, isSettled: isConfirmed(wallet, spent.blockNumber) }]] : [],
      ),
    ),
    history: await readHistory(wallet),
  }))
  const sent = new Map<string, number>()
  for (const { txHash, asset, to, amount, direction } of history) {
    const row = [txHash, asset.token, to, amount].join()
    if (direction === 'out') sent.set(row, (sent.get(row) ?? 0) + 1)
  }
  for (const batch of batches) {
    const spend = batch.idempotencyKey && landed.get(keyTagOf(ovk, batch.idempotencyKey))
    if (!spend) continue
    for (const { to, amount } of [...batch.payments, ...batch.payouts]) {
      const row = [spend.txHash, batch.token, to, amount].join()
      if (!sent.get(row))
        throw errors.IDEMPOTENCY_CONFLICT(
          'This key has paid other rows. Pay the changed rows under a new key.',
        )
      sent.set(row, sent.get(row)! - 1)
    }
    if (spend.isSettled) batch.txHash = spend.txHash
  }
}
