import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { ListedEntry } from '../wallet/history.js'
import { readHistory } from '../wallet/readHistory.js'
import { withHistory } from './withHistory.js'

export type GetHistoryParameters = TaskOptions & {
  limit?: number
  /** For the next page, the `index` of the last entry of this one. */
  before?: number
}

/**
 * What the wallet has received and paid, newest first. It comes from the chain alone, so a restored wallet has it all.
 * To credit payments, use `watchPayments`, which also says when one is undone.
 *
 * @param parameters.limit - The most entries to return. By default, all.
 * @throws `INVALID_ARGUMENT`
 * @example
 * const settled = (await sotto.getHistory({ limit: 50 })).filter(({ status, internal }) => status === 'confirmed' && !internal)
 */
export async function getHistory(
  context: SottoContext,
  { limit, before, ...options }: GetHistoryParameters = {},
): Promise<ListedEntry[]> {
  if ([limit, before].some((value) => value !== undefined && !(Number.isSafeInteger(value) && value >= 0)))
    throw errors.INVALID_ARGUMENT('`limit` and `before` must be whole numbers, 0 or more.')
  return withHistory(
    await openPorts(context),
    { ...options, mayBeUnsure: true },
    (wallet) => readHistory(wallet, { limit, before }) as Promise<ListedEntry[]>,
  )
}
