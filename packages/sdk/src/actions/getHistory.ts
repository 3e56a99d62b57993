import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { readHistory } from '../wallet/readHistory.js'
import type { HistoryEntry } from '../wallet/state.js'
import { withWallet } from '../wallet/withWallet.js'

export type GetHistoryParameters = TaskOptions & {
  limit?: number
  /** For the next page, the `index` of the last entry of this one. */
  before?: number
}

/** What the wallet has received and paid, newest first. It comes from the chain alone, so a restored wallet has it all. */
export async function getHistory(
  context: SottoContext,
  { limit, before, ...options }: GetHistoryParameters = {},
): Promise<(HistoryEntry & { index: number })[]> {
  if ([limit, before].some((value) => value !== undefined && !(Number.isSafeInteger(value) && value >= 0)))
    throw errors.INVALID_ARGUMENT('`limit` and `before` must be whole numbers, 0 or more.')
  return withWallet(await openPorts(context), options, (wallet) => readHistory(wallet, { limit, before }))
}
