import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { JournalEntry } from '../wallet/journal.js'
import { type Outcome, outcomeOf } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'

export type OperationStatus = Pick<JournalEntry, 'id' | 'createdAt' | 'asset' | 'amount' | 'deadline'> &
  Outcome

/** The operations that this store has prepared, newest first, each with what became of it. */
export const getOperations = async (
  context: SottoContext,
  options: TaskOptions = {},
): Promise<OperationStatus[]> =>
  withWallet(await openPorts(context), options, (wallet) =>
    wallet.journal.toReversed().map((entry) => {
      const { id, createdAt, asset, amount, deadline } = entry
      return { id, createdAt, asset, amount, deadline, ...outcomeOf(wallet, entry) }
    }),
  )
