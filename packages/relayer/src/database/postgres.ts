import { isSottoError } from '@sotto/protocol'
import pg from 'pg'
import { errors } from '../errors.js'
import type { Database, Sql } from './database.js'

const CONNECTIONS = 10
const CONNECT_TIMEOUT = 5000
const QUERY_TIMEOUT = 30_000

/** The driver's error is not kept, since its details may quote a row. */
function explain(error: NodeJS.ErrnoException): never {
  if (isSottoError(error)) throw error
  throw errors.DATABASE_FAILED(`PostgreSQL failed: ${error.message || error.code}.`)
}

const sqlOf = (client: pg.Pool | pg.PoolClient): Sql => ({
  async query(text, values) {
    const results = await client.query(text, values as unknown[]).catch(explain)
    return [results].flat().at(-1)!.rows
  },
})

export function openPostgres(url: string, schema: string): Database {
  if (!/^postgres(ql)?:\/\//.test(url))
    throw errors.RELAYER_MISCONFIGURED('The database URL must start with postgres://.')
  const pool = new pg.Pool({
    connectionString: url,
    options: `-c search_path=${schema}`,
    max: CONNECTIONS,
    connectionTimeoutMillis: CONNECT_TIMEOUT,
    query_timeout: QUERY_TIMEOUT,
    // An instance that vanishes inside a transaction must not keep its locks.
    idle_in_transaction_session_timeout: QUERY_TIMEOUT,
    keepAlive: true,
  })
  // A lost connection also fails its next query, which is where it is handled. Unheard, it would end the process.
  const ignore = (): void => undefined
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore))

  const database: Database = {
    ...sqlOf(pool),
    async transaction(work) {
      const client = await pool.connect().catch(explain)
      const sql = sqlOf(client)
      let isBroken = false
      try {
        await sql.query('BEGIN')
        const result = await work(sql)
        await sql.query('COMMIT')
        return result
      } catch (error) {
        await sql.query('ROLLBACK').catch(() => {
          isBroken = true
        })
        throw error
      } finally {
        client.release(isBroken)
      }
    },
    alone: (work) =>
      database.transaction((sql) =>
        sql.query('SELECT pg_advisory_xact_lock(hashtext($1))', [schema]).then(work),
      ),
    close: () => pool.end(),
  }
  return database
}
