import { randomBytes } from 'node:crypto'
import { errors } from '../base/errors.js'
import { createMutex } from '../base/mutex.js'
import { sleep } from '../base/sleep.js'
import type { Database, Store } from '../ports/store.js'
import { type Connection, checkDatabaseUrl, connect } from './postgres/connection.js'
import { announce, isPresent, lock, unlock } from './postgres/locks.js'
import { PostgresLevel, type Turn } from './postgres/postgresLevel.js'
import { openTables, type Place } from './postgres/tables.js'

const LEASE = { least: 500, usual: 30_000, most: 3_600_000 }
const RECONNECT_WAIT = 200

export type PostgresStoreOptions = {
  /** Stores with different names share neither rows nor a lock. Up to 128 characters; defaults to `default`. */
  name?: string | undefined
  /** Milliseconds for which a process may be silent before it is taken for dead: 500 to 3,600,000, and 30,000 by default. */
  lease?: number | undefined
}

export type PostgresStore = Store & {
  /** Ends its connection, once the work under way has ended. A process can exit without it. */
  close(): Promise<void>
}

type Session = { connection: Connection; place: Place; owner: string }

const newOwner = (): string => randomBytes(16).toString('hex')

function checkOptions(name: string, lease: number): void {
  if (typeof name !== 'string' || !/^[^\0]{1,128}$/.test(name))
    throw errors.INVALID_ARGUMENT("A store's `name` has from 1 to 128 characters.")
  if (!Number.isInteger(lease) || lease < LEASE.least || lease > LEASE.most)
    throw errors.INVALID_ARGUMENT(`\`lease\` is a whole number from ${LEASE.least} to ${LEASE.most}.`)
}

/**
 * A store in PostgreSQL 14 or later, which processes on any number of machines can share. They take turns by a lock
 * that the server frees when its holder dies, or is silent for `lease`. A process that has lost it cannot write.
 *
 * @param url - A `postgres://` URL, of the server or of a pooler in session mode. No error repeats it.
 * @throws `INVALID_ARGUMENT` at once. Its actions throw `STORE_UNAVAILABLE`, `STORE_BUSY` and `UNSUPPORTED_VERSION`.
 * @example
 * const store = postgresStore(process.env.SOTTO_STORE_URL, { name: 'treasury' })
 * const sotto = createSottoClient({ client, vault, keys, store })
 */
export function postgresStore(
  url: string,
  { name = 'default', lease = LEASE.usual }: PostgresStoreOptions = {},
): PostgresStore {
  checkDatabaseUrl(url)
  checkOptions(name, lease)
  let owner = newOwner()
  const [inTurn, oneOpening] = [createMutex(), createMutex()]
  let session: Session | undefined

  async function open(): Promise<Session> {
    const connection = await connect(url, lease)
    try {
      const place = await openTables(connection, name)
      const opened = { connection, place, owner }
      await announce(connection, opened.owner, session?.owner)
      return opened
    } catch (error) {
      await connection.end()
      throw error
    }
  }

  const current = (): Promise<Session> =>
    oneOpening(async () => {
      if (session && session.owner !== owner) await session.connection.end()
      if (!session || session.connection.isEnded()) session = await open()
      return session
    })

  /** Repeats `step` on a new connection while the server is out of reach, as in a restart, for up to one lease. */
  async function patiently<T>(step: (session: Session) => Promise<T>, signal?: AbortSignal): Promise<T> {
    for (let giveUp: number | undefined; ; await sleep(RECONNECT_WAIT, signal)) {
      try {
        return await step(await current())
      } catch (error) {
        giveUp ??= Date.now() + lease
        // A server that has never answered is more likely mistyped than restarting.
        if (!session?.connection.isEnded() || signal?.aborted || Date.now() > giveUp) throw error
      }
    }
  }

  async function takeTurn<T>(work: (database: Database) => Promise<T>, signal?: AbortSignal): Promise<T> {
    let turn: Turn | undefined
    try {
      turn = await patiently(
        async (each) => ({ ...each, fence: await lock(each.connection, each.place, { lease, signal }) }),
        signal,
      )
      const database = new PostgresLevel(turn)
      await database.open()
      try {
        return await work(database)
      } finally {
        await database.close()
      }
    } catch (error) {
      // Work that was cut off may have left operations in this owner's name, which nobody is at work on any more.
      if ((turn ?? session)?.connection.isEnded()) owner = newOwner()
      throw error
    } finally {
      if (turn) await unlock(turn.connection, turn.place)
    }
  }

  return {
    get owner() {
      return owner
    },
    exclusive: (work, signal) => inTurn(() => takeTurn(work, signal)),
    isAlive: async (other) => other === owner || patiently(({ connection }) => isPresent(connection, other)),
    close: () =>
      inTurn(async () => {
        await session?.connection.end()
        session = undefined
      }),
  }
}
