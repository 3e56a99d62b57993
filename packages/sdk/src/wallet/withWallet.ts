import { isSottoError, type TaskOptions } from '@sotto/protocol'
import { keysOf, type SottoContext } from '../client/context.js'
import { checkDeployment, type Deployment } from '../vault/checkDeployment.js'
import { readFinalBlock } from '../vault/readHead.js'
import { type JournalEntry, loadJournal } from './journal.js'
import type { Rows } from './rows.js'
import { clearState, type OwnedNote } from './state.js'
import { type SyncedState, syncState } from './sync/syncState.js'
import { withRows } from './withRows.js'

/** A wallet at the chain's head, held by one caller. */
export type Wallet = SyncedState & {
  rows: Rows
  deployment: Deployment
  journal: JournalEntry[]
  byNullifier: Map<bigint, OwnedNote>
  /** The time of a final block that the wallet has read. No operation with an earlier deadline can still land. */
  finalTime: bigint
}

async function openWallet(context: SottoContext, rows: Rows, task: TaskOptions): Promise<Wallet> {
  const state = await syncState(context, rows, task)
  const journal = await loadJournal(context, rows)
  const byNullifier = new Map(state.notes.map((note) => [note.nullifier, note]))
  const isOverdue = ({ deadline, inputs }: JournalEntry): boolean =>
    deadline < state.head.timestamp && !inputs.some(({ nullifier }) => byNullifier.get(nullifier)?.spent)
  const finalTime = journal.some(isOverdue) ? (await readFinalBlock(context, state.head)).timestamp : 0n
  return { ...state, rows, deployment: await checkDeployment(context), journal, byNullifier, finalTime }
}

/** Syncs, then runs `work` with the store to itself. If either finds damage, it rebuilds and tries once more. */
export function withWallet<T>(
  context: SottoContext,
  task: TaskOptions,
  work: (wallet: Wallet) => T | Promise<T>,
): Promise<T> {
  return withRows(
    context,
    async (rows) => {
      keysOf(context)
      try {
        return await work(await openWallet(context, rows, task))
      } catch (error) {
        if (!isSottoError(error, 'STORE_DAMAGED')) throw error
        context.onWarning("The wallet's store was damaged, and is being rebuilt from the chain.")
        await clearState(rows)
        return work(await openWallet(context, rows, task))
      }
    },
    task.signal,
  )
}
