import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { resend } from '../spend/send/sendProved.js'
import { loadEntry } from '../wallet/journal.js'
import { isInFlight } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'

/** Sends a pending operation again, unless its submitter still has it, and throws if that fails. It cannot land twice. */
export async function resubmitOperation(
  context: SottoContext,
  { id, ...task }: TaskOptions & { id: string },
): Promise<void> {
  const ports = await openPorts(context)
  const entry = await withWallet(ports, task, async (wallet) => {
    const found = await loadEntry(wallet.rows, id)
    return isInFlight(wallet, found) ? found : undefined
  })
  if (entry && !entry.proved)
    throw errors.INVALID_ARGUMENT(
      'This wallet holds no proof of that operation yet.',
      { id },
      { hint: 'Wait for whoever is signing it, or cancel it.' },
    )
  if (entry) await resend(ports, id, task)
}
