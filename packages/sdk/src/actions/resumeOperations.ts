import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../client/context.js'
import { tryCatch } from '../explain/explainError.js'
import { resend } from '../spend/sendProved.js'
import { isInFlight } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'

/**
 * Sends again each operation that a crash left proved but perhaps unsent, and returns their ids. One that the
 * chain refuses is released. Every spend starts with this.
 */
export async function resumeOperations(context: SottoContext, options: TaskOptions = {}): Promise<string[]> {
  const ids = await withWallet(context, options, (wallet) =>
    wallet.journal
      .filter((entry) => entry.proved && !entry.owner && !entry.submission && isInFlight(wallet, entry))
      .map(({ id }) => id),
  )
  for (const id of ids) await tryCatch(resend(context, id, options))
  return ids
}
