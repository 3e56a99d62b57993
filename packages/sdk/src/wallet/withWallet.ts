import type { TaskOptions } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import { tryCatch } from '../base/explain/explainError.js'
import { keysOf } from '../ports/context.js'
import type { Deployment } from '../ports/deployment.js'
import type { Ports } from '../ports/openPorts.js'
import { type JournalEntry, loadJournal, putAway, RESUME_WITHIN } from './journal.js'
import type { NoteFinder } from './notes/noteFinder.js'
import { noteFinder } from './notes/noteFinder.js'
import type { NoteRow } from './notes/noteRows.js'
import type { Rows } from './rows.js'
import { clearState } from './state.js'
import { type SyncedState, syncState } from './sync/syncState.js'
import { withRows } from './withRows.js'

/** A wallet at the chain's head, held by one caller. */
export type Wallet = SyncedState & {
  rows: Rows
  deployment: Deployment
  /** The entries that may still land, and those that have ended lately. `recall` adds others. */
  journal: JournalEntry[]
  /** The notes that the journal's entries spend. */
  byNullifier: Map<bigint, NoteRow>
  find: NoteFinder
  /** The time of a final block that the wallet has read. No operation with an earlier deadline can still land. */
  finalTime: bigint
}

/** Seconds past its deadline after which no reorganisation is expected to free a landed operation's notes in time for it. */
const LONG_PAST = 3600n

/** Adds entries to the wallet's journal, with the notes that say what became of them. */
export async function recall(wallet: Wallet, entries: readonly JournalEntry[]): Promise<void> {
  if (entries.length === 0) return
  const known = new Set(wallet.journal.map(({ id }) => id))
  const added = entries.filter(({ id }) => !known.has(id))
  const nullifiers = added.flatMap(({ inputs }) => inputs.map(({ nullifier }) => nullifier))
  for (const [nullifier, note] of await wallet.find.byNullifiers(nullifiers))
    wallet.byNullifier.set(nullifier, note)
  wallet.journal = [...wallet.journal, ...added].sort((a, b) => a.createdAt - b.createdAt)
}

async function openWallet(ports: Ports, rows: Rows, task: TaskOptions): Promise<Wallet> {
  const state = await syncState(ports, rows, task)
  const { head } = state
  await ports.pool.follow(head)
  const { deployment } = ports.pool
  const find = noteFinder(rows, state)
  const wallet: Wallet = {
    ...state,
    rows,
    deployment,
    journal: [],
    byNullifier: new Map(),
    find,
    finalTime: 0n,
  }
  await recall(wallet, await loadJournal(ports, rows))

  const isSpent = ({ inputs }: JournalEntry): boolean =>
    inputs.some(({ nullifier }) => wallet.byNullifier.get(nullifier)?.spent)
  const overdue = wallet.journal.filter(({ deadline }) => deadline < head.timestamp)
  // While no node says what is final, an overdue operation keeps its notes.
  const final = overdue.every(isSpent) ? undefined : await tryCatch(ports.pool.finalBlock(head))
  if (final?.ok) wallet.finalTime = final.value.timestamp

  const isOver = (entry: JournalEntry): boolean =>
    !entry.owner &&
    !(entry.awaited && Date.now() - entry.createdAt < RESUME_WITHIN) &&
    entry.deadline + LONG_PAST < (isSpent(entry) ? head.timestamp : wallet.finalTime)
  await putAway(rows, overdue.filter(isOver))
  return wallet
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
