import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../client/context.js'
import { findInterrupted, resendInterrupted } from '../spend/send/interrupted.js'
import { withWallet } from '../wallet/withWallet.js'

/**
 * Sends again each operation that a crash left proved but perhaps unsent, and returns their ids. One that is
 * refused stays pending, as it may have been sent before. Every spend starts with this, for those not yet refused.
 */
export async function resumeOperations(context: SottoContext, options: TaskOptions = {}): Promise<string[]> {
  const ids = await withWallet(context, options, (wallet) => findInterrupted(wallet, true))
  await resendInterrupted(context, ids, options)
  return ids
}
