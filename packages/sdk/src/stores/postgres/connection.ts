import type { SottoError } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import { createMutex } from '../../base/mutex.js'
import { toPlainText } from '../../base/text/toPlainText.js'

const CONNECT_TIMEOUT = 10_000
const FIRST_SUPPORTED = 140_000
const BEATS_PER_LEASE = 4

/** One session. The server ends it, and so frees its locks, when it has been silent for a lease. */
export type Connection = {
  /** The rows of the last statement. A failure is a `STORE_UNAVAILABLE`, whose `facts.sqlState` is the server's code. */
  query<Row>(text: string, values?: unknown[]): Promise<Row[]>
  isEnded(): boolean
  end(): Promise<void>
}

/** With a stray separator in it, the driver would take part of a password for a host, and name that in its error. */
export function checkDatabaseUrl(url: string): void {
  if (typeof url !== 'string' || !/^postgres(ql)?:\/\//.test(url))
    throw errors.INVALID_ARGUMENT("The store's database URL must start with postgres://.")
  if (/^[^/]+\/\/[^/?#]*[/?#].*@/.test(url) || !URL.canParse(url.replace('@/', '@localhost/')))
    throw errors.INVALID_ARGUMENT(
      "The store's database URL is malformed. Any #, /, ? or @ in its password must be percent-encoded.",
    )
}

/** The driver's own error is not kept as the cause, since it may hold the URL or a row. */
function unavailable(error: unknown): SottoError {
  const { message, code, severity } = error as { message?: string; code?: string; severity?: string }
  return errors.STORE_UNAVAILABLE(
    `The store's database failed: ${toPlainText(message || String(code), 200)}.`,
    {
      sqlState: severity && code,
    },
  )
}

export async function connect(url: string, lease: number): Promise<Connection> {
  // Most programs use no PostgreSQL, and should not wait for its driver to load.
  const { Client } = (await import('pg')).default
  let client: InstanceType<typeof Client> & { ref(): void; unref(): void }
  // The driver takes one query at a time.
  const inTurn = createMutex()
  let isEnded = false
  let waiting = 0
  let heartbeat: NodeJS.Timeout | undefined

  async function end(): Promise<void> {
    if (isEnded) return
    isEnded = true
    clearInterval(heartbeat)
    client.ref()
    // A server that is out of reach would never acknowledge the end.
    const timer = setTimeout(() => client.connection.stream.destroy(), lease / BEATS_PER_LEASE)
    await client.end().finally(() => clearTimeout(timer))
  }

  try {
    client = new Client({
      connectionString: url,
      fallback_application_name: 'sotto',
      connectionTimeoutMillis: CONNECT_TIMEOUT,
      query_timeout: Math.max(lease, CONNECT_TIMEOUT),
    }) as typeof client
    client.on('error', () => void end())
    await client.connect()
  } catch (error) {
    throw unavailable(error)
  }

  async function query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    if (isEnded)
      throw errors.STORE_UNAVAILABLE(
        "The connection to the store's database was lost, and the store's lock with it.",
      )
    // Only a query that is under way keeps the process from exiting.
    if (waiting++ === 0) client.ref()
    try {
      return [await inTurn(() => client.query(text, values))].flat().at(-1)!.rows
    } catch (error) {
      // The session goes on only after a statement that the server refused.
      if ((error as { severity?: string }).severity !== 'ERROR') void end()
      throw unavailable(error)
    } finally {
      if (--waiting === 0 && !isEnded) client.unref()
    }
  }

  try {
    const [server] = await query<{ version: number }>(
      "SELECT current_setting('server_version_num')::int AS version",
    )
    if (server!.version < FIRST_SUPPORTED)
      throw errors.STORE_UNAVAILABLE('The store needs PostgreSQL 14 or later.')
    await query(`
      SET idle_session_timeout = ${lease};
      SET statement_timeout = 0;
      -- At a stricter level, a statement would not see what was written while it waited for the lock.
      SET default_transaction_isolation = 'read committed';
      SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'`)
  } catch (error) {
    await end()
    throw error
  }
  heartbeat = setInterval(() => {
    if (waiting === 0) query('SELECT').catch(() => undefined)
  }, lease / BEATS_PER_LEASE).unref()
  return { query, end, isEnded: () => isEnded }
}
