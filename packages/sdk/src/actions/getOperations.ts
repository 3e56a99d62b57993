import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import type { JournalEntry } from '../wallet/journal.js'
import { loadPast } from '../wallet/journal.js'
import { mayStillLand, type Outcome, outcomeOf } from '../wallet/status.js'
import { recall, withWallet } from '../wallet/withWallet.js'

export type OperationStatus = Pick<JournalEntry, 'id' | 'createdAt' | 'asset' | 'amount' | 'deadline'> &
  Outcome & {
    /** Set on a `failed` one that was signed, and that whoever saw it can still land until its deadline. */
    mayStillLand?: true
    /** Set on one that pays nobody: a split, a merge or a cancellation. Its `amount` is its fee. */
    isUpkeep?: true
  }

/** The operations that this store has prepared, newest first, each with what became of it. */
export const getOperations = async (
  context: SottoContext,
  options: TaskOptions = {},
): Promise<OperationStatus[]> =>
  withWallet(await openPorts(context), options, async (wallet) => {
    await recall(wallet, await loadPast(wallet.rows))
    return wallet.journal.toReversed().map((entry) => {
      const { id, createdAt, asset, amount, deadline } = entry
      const outcome = outcomeOf(wallet, entry)
      const isLive = outcome.status === 'failed' && mayStillLand(wallet, entry)
      return {
        id,
        createdAt,
        asset,
        amount,
        deadline,
        ...outcome,
        ...(isLive && { mayStillLand: true }),
        ...(entry.intent === '0x' && { isUpkeep: true }),
      }
    })
  })
