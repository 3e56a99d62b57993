import type { TaskOptions } from '@sotto/protocol'
import { tryCatch } from '../../base/explain/explainError.js'
import type { Ports } from '../../ports/openPorts.js'
import { isInFlight } from '../../wallet/status.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { expectOperation } from './outbox.js'
import { resend } from './sendProved.js'

/**
 * The ids of the operations that a crash left proved but perhaps unsent. One that was then refused has an empty
 * submission, and is left out unless `withRefused`, so that not every spend tries it again.
 */
export const findInterrupted = (wallet: Wallet, withRefused = false): string[] =>
  wallet.journal
    .filter((entry) => entry.proved && !entry.owner && isInFlight(wallet, entry))
    .filter(({ submission }) => !submission || (withRefused && !submission.id && !submission.txHash))
    .map(({ id }) => id)

/** One that fails does not stop the others. The store must be free. */
export async function resendInterrupted(ports: Ports, ids: string[], task: TaskOptions): Promise<void> {
  const expected = ids.map(() => expectOperation(ports))
  await Promise.all(
    ids.map((id, i) =>
      tryCatch(
        resend(ports, id, { ...task, isOneOfMany: true, onPosting: expected[i] }).finally(expected[i]),
      ),
    ),
  )
}
