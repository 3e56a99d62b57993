import type { Hex, TaskOptions } from '@sotto/protocol'
import { withHistory } from '../../actions/withHistory.js'
import { errors as core } from '../../base/errors.js'
import type { SottoContext } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import { isPayment, type ListedEntry } from '../../wallet/history.js'
import { findById, type History } from '../../wallet/historyIndex.js'
import { toListed } from '../../wallet/readHistory.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { errors } from './errors.js'

export function parsePaymentId(paymentId: string): Hex {
  const id = String(paymentId).trim().toLowerCase() as Hex
  if (!/^0x[\da-f]{32}$/.test(id))
    throw core.INVALID_ARGUMENT("A payment's id is 0x and 32 hexadecimal digits.")
  return id
}

export async function findPayment(wallet: Wallet, history: History, id: Hex): Promise<ListedEntry> {
  const found = await findById(history, id)
  if (!found) throw errors.PAYMENT_UNKNOWN()
  if (!isPayment(found.row))
    throw errors.PAYMENT_UNKNOWN('That entry of the history is no payment from someone else.')
  return toListed(wallet, found.row, found.index)
}

/**
 * A payment's entry in the history as it stands now, with its status.
 *
 * @param parameters.paymentId - The `id` that an event, an invoice or the history gave.
 * @throws `INVALID_ARGUMENT`, `PAYMENT_UNKNOWN`
 * @example
 * const { status, txHash } = await sotto.getPayment({ paymentId: event.id })
 */
export async function getPayment(
  context: SottoContext,
  { paymentId, onProgress, signal }: TaskOptions & { paymentId: string },
): Promise<ListedEntry> {
  const id = parsePaymentId(paymentId)
  return withHistory(await openPorts(context), { onProgress, signal }, (wallet, history) =>
    findPayment(wallet, history, id),
  )
}
