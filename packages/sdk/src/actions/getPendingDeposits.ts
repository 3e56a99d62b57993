import type { Hex, TaskOptions } from '@sotto/protocol'
import { unreportedDeposits } from '../deposit/depositJournal.js'
import { fateOf } from '../deposit/fateOf.js'
import { findDeposit } from '../deposit/findDeposit.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { withRows } from '../wallet/withRows.js'

/** `createdAt` is in milliseconds since 1970. With no `txHash`, the answer to its sending was lost. */
export type PendingDeposit = Pick<DepositPlan, 'id' | 'account' | 'asset' | 'amount'> & {
  createdAt: number
  txHash?: Hex | undefined
}

/** The deposits that this store has sent in the last 24 hours, that no block holds yet and that may still land. */
export async function getPendingDeposits(
  context: SottoContext,
  { signal }: TaskOptions = {},
): Promise<PendingDeposit[]> {
  const ports = await openPorts(context)
  const pending: PendingDeposit[] = []
  for (const entry of await withRows(ports, unreportedDeposits, signal)) {
    if ((await fateOf(context, ports, entry)) === 'dead' || (await findDeposit(ports, entry, signal)))
      continue
    const { id, account, asset, amount, createdAt, sending } = entry
    pending.push({
      id,
      account,
      asset,
      amount,
      createdAt,
      txHash: sending?.by === 'account' ? sending.txHash : undefined,
    })
  }
  return pending
}
