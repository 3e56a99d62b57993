// Advisory locks, which last as long as the session that holds them. One says that a process runs, and one whose turn it is.
import { isError } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { MAX_LOCK_WAIT } from '../../ports/store.js'
import type { Connection } from './connection.js'
import type { Place } from './tables.js'

const OWNER = /^[\da-f]{32}$/
const LOCK_NOT_AVAILABLE = '55P03'
/** A wait for the lock is cut into pieces, between which it can be cancelled. */
const WAIT_AT_ONCE = 1000

/** The sessions that hold the lock ($1, $2). */
const HOLDERS = `
  SELECT pid FROM pg_locks
  WHERE locktype = 'advisory' AND granted AND classid = $1::int::oid AND objid = $2::int::oid AND objsubid = 2
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`

const keyOf = (owner: string): number[] =>
  [0, 8].map((at) => Number.parseInt(owner.slice(at, at + 8), 16) >>> 1)

/** This process's `former` session is ended, in case the server has not yet missed it: it may still hold the store. */
export async function announce({ query }: Connection, owner: string, former?: string): Promise<void> {
  await query('SELECT pg_advisory_lock_shared($1::int, $2::int)', keyOf(owner))
  if (former)
    await query(
      `SELECT pg_terminate_backend(pid) FROM (${HOLDERS}) held WHERE pid <> pg_backend_pid()`,
      keyOf(former),
    )
}

export const isPresent = async ({ query }: Connection, owner: string): Promise<boolean> =>
  OWNER.test(owner) && (await query(HOLDERS, keyOf(owner))).length > 0

/** The server's own timer runs only between statements, so it misses a holder that stalls in the middle of one. */
async function endStalledHolder({ query }: Connection, { tables, id }: Place, lease: number): Promise<void> {
  await query(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
     WHERE pid IN (${HOLDERS}) AND pid <> pg_backend_pid()
       AND wait_event_type = 'Client' AND state = 'active' AND state_change < now() - $3 * interval '1 millisecond'`,
    [tables, id, lease],
  ).catch(() => undefined)
}

/** Waits for the store, and returns this turn's fence: a number that every write must show, and the next turn changes. */
export async function lock(
  connection: Connection,
  place: Place,
  { lease, signal }: { lease: number; signal?: AbortSignal | undefined },
): Promise<string> {
  // Only the writes that follow need the disk, and the first of them takes this one along.
  const take = `
    SET LOCAL lock_timeout = ${WAIT_AT_ONCE};
    SET LOCAL synchronous_commit = off;
    SELECT pg_advisory_lock(${place.tables}, ${place.id});
    SET LOCAL lock_timeout = 0;
    UPDATE sotto_stores SET fence = fence + 1 WHERE id = ${place.id} RETURNING fence`
  for (const giveUp = Date.now() + MAX_LOCK_WAIT; Date.now() < giveUp; ) {
    signal?.throwIfAborted()
    try {
      const [turn] = await connection.query<{ fence: string }>(take)
      if (turn) return turn.fence
      throw errors.STORE_UNAVAILABLE('The store has been deleted from its database.')
    } catch (error) {
      if (!isError(error, 'STORE_UNAVAILABLE') || error.facts.sqlState !== LOCK_NOT_AVAILABLE) {
        // An advisory lock outlasts the failure of the transaction that took it.
        await unlock(connection, place)
        throw error
      }
    }
    // The lock can be granted in the instant in which the wait for it runs out.
    await unlock(connection, place)
    await endStalledHolder(connection, place, lease)
  }
  throw errors.STORE_BUSY(`Another process has held the store for ${MAX_LOCK_WAIT / 60_000} minutes.`)
}

/** It never fails: a session that cannot free its lock is ended, which does. */
export async function unlock(connection: Connection, { tables, id }: Place): Promise<void> {
  await connection.query(`SELECT pg_advisory_unlock(${tables}, ${id})`).catch(() => void connection.end())
}
