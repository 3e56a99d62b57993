import type { TaskOptions } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { tryCatch } from '../base/explain/explainError.js'
import { keysOf } from '../ports/context.js'
import type { Deployment } from '../ports/deployment.js'
import type { Ports } from '../ports/openPorts.js'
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

async function openWallet(ports: Ports, rows: Rows, task: TaskOptions): Promise<Wallet> {
  const state = await syncState(ports, rows, task)
  await ports.pool.follow(state.head)
  const journal = await loadJournal(ports, rows)
  const byNullifier = new Map(state.notes.map((note) => [note.nullifier, note]))
  const isOverdue = ({ deadline, inputs }: JournalEntry): boolean =>
    deadline < state.head.timestamp && !inputs.some(({ nullifier }) => byNullifier.get(nullifier)?.spent)
  // While no node says what is final, an overdue operation keeps its notes.
  const final = journal.some(isOverdue) ? await tryCatch(ports.pool.finalBlock(state.head)) : undefined
  const finalTime = final?.ok ? final.value.timestamp : 0n
  return { ...state, rows, deployment: ports.pool.deployment, journal, byNullifier, finalTime }
}

/** Syncs, then runs `work` with the store to itself. If either finds damage, it rebuilds and tries once more. */
export function withWallet<T>(
  ports: Ports,
  task: TaskOptions,
  work: (wallet: Wallet) => T | Promise<T>,
): Promise<T> {
  return withRows(
    ports,
    async (rows) => {
      keysOf(ports)
      try {
        return await work(await openWallet(ports, rows, task))
      } catch (error) {
        if (!isError(error, 'STORE_DAMAGED')) throw error
        ports.onWarning("The wallet's store was damaged, and is being rebuilt from the chain.")
        await clearState(rows)
        return work(await openWallet(ports, rows, task))
      }
    },
    task.signal,
  )
}
