import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { findInterrupted, resendInterrupted } from '../spend/send/interrupted.js'
import { withWallet } from '../wallet/withWallet.js'

/**
 * Sends again each operation that a crash left proved but perhaps unsent, and returns their ids. One that is
 * refused stays pending, as it may have been sent before. Every spend starts with this, for those not yet refused.
 */
export async function resumeOperations(context: SottoContext, options: TaskOptions = {}): Promise<string[]> {
  const ports = await openPorts(context)
  const ids = await withWallet(ports, options, (wallet) => findInterrupted(wallet, true))
  await resendInterrupted(ports, ids, options)
  return ids
}
