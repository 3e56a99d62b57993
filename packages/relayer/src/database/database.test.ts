import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { type Database, lock, type Sql, toBytea } from './database.js'
import { openEmbedded } from './embedded.js'
import { migrate } from './migrate.js'
import { openPostgres } from './postgres.js'
import { openQueue } from './queue.js'
import { takeClaims } from './submissions.js'

const PATIENCE = { timeout: 60_000 }
const url = process.env.SOTTO_TEST_DATABASE_URL ?? ''
const freshName = () => `test_${randomBytes(6).toString('hex')}`
const failed = (text: string, code = 'DATABASE_FAILED') =>
  expect.objectContaining({ code, message: expect.stringContaining(text) })

function closing(database: Database): Database {
  onTestFinished(() => database.close())
  return database
}

describe('the embedded database', () => {
  test('outlasts a failure inside a text that began a transaction', async () => {
    const database = closing(await openEmbedded(undefined, 'public'))
    await expect(database.query('BEGIN; SELECT 1 / 0; COMMIT')).rejects.toEqual(failed('division by zero'))
    expect(await database.query('SELECT 1 AS one')).toEqual([{ one: 1 }])
  })

  test('names a damaged folder, and gives its lock back', async () => {
    const root = mkdtempSync(join(tmpdir(), 'sotto-database-'))
    onTestFinished(() => rmSync(root, { recursive: true }))
    const folder = join(root, 'database')
    mkdirSync(folder)
    writeFileSync(join(folder, 'PG_VERSION'), '9\n')
    await expect(openEmbedded(folder, 'public')).rejects.toEqual(failed(`${folder} cannot be opened`))
    expect(existsSync(`${folder}.lock`)).toBe(false)
  })
})

test.each([
  ['postgres://sotto:pass#word@127.0.0.1/sotto', 'must be percent-encoded'],
  ['postgres://127.0.0.1/sotto?sslrootcert=absent.pem', 'absent.pem, which cannot be read (ENOENT)'],
])('names what is wrong with the URL %s', (given, fault) => {
  expect(() => openPostgres(given, 'public')).toThrow(failed(fault, 'RELAYER_MISCONFIGURED'))
})

describe.skipIf(!url)('PostgreSQL', () => {
  async function open(options?: string, schema = freshName()) {
    const given = new URL(url)
    if (options) given.searchParams.set('options', options)
    const database = closing(openPostgres(given.href, schema))
    await database.alone(() => migrate(database, schema))
    return { ...database, schema }
  }
  const queueOf = async (database: Database & { schema: string }) => {
    const queue = await openQueue(database, { schema: database.schema, leaseSeconds: 30, onError: () => {} })
    onTestFinished(() => queue.close())
    return queue
  }

  /** Whether another session waits for a lock that this transaction holds. */
  const blocksAnother = async (sql: Sql) =>
    (
      await sql.query(
        'SELECT 1 FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))',
      )
    ).length > 0

  test('is set up once by instances that start together, and refused by an older release', async () => {
    const schema = freshName()
    const instances = await Promise.all([1, 2, 3].map(() => open(undefined, schema)))
    await Promise.all(instances.map(queueOf))
    expect(await instances[0]!.query('SELECT version FROM migrations ORDER BY version')).toEqual([
      { version: 1 },
      { version: 2 },
    ])
    await instances[0]!.query('INSERT INTO migrations VALUES (3)')
    await expect(open(undefined, schema)).rejects.toEqual(failed('has version 3'))
  })

  test("keeps to its own schema beside the URL's options", async () => {
    const { query, schema } = await open('-c work_mem=5MB')
    expect(await query("SELECT current_schema() AS schema, current_setting('work_mem') AS memory")).toEqual([
      { schema, memory: '5MB' },
    ])
  })

  test('is refused if the search path is lost, as behind a pooler', async () => {
    await expect(migrate(closing(openPostgres(url, 'public')), freshName())).rejects.toEqual(
      failed('search_path'),
    )
  })

  test('is refused if it cannot hold every character', async () => {
    const [name, server] = [freshName(), closing(openPostgres(url, 'public'))]
    await server.query(`CREATE DATABASE ${name} ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0`)
    onTestFinished(async () => void (await server.query(`DROP DATABASE ${name}`)))
    const database = closing(openPostgres(Object.assign(new URL(url), { pathname: name }).href, name))
    await expect(migrate(database, name)).rejects.toEqual(failed('LATIN1'))
  })

  test('shows the holder of a lock what the last holder wrote, whatever the default isolation', async () => {
    const database = await open('-c default_transaction_isolation=serializable')
    let holders = 0
    const append = () =>
      database.transaction(async (sql) => {
        await lock(sql, 'index')
        await sql.query("INSERT INTO budgets SELECT 'app', count(*), 0 FROM budgets")
        if (++holders === 1) await expect.poll(() => blocksAnother(sql), PATIENCE).toBe(true)
      })
    await Promise.all([append(), append()])
    expect(await database.query('SELECT period FROM budgets ORDER BY 1')).toEqual([
      { period: 0 },
      { period: 1 },
    ])
  })

  test('does not give away the claims of a submission that is being sent again', async () => {
    const database = await open()
    const [first, second] = ['0x01', '0x02'] as const
    await database.query(
      `INSERT INTO submissions (id, kind, state, body, deadline, gas)
       VALUES ($1, 'operation', 'failed', '', 0, 0), ($2, 'operation', 'queued', '', 0, 0)`,
      [first, second].map(toBytea),
    )
    await takeClaims(database, first, [7n])
    let rival: Promise<boolean> | undefined
    await database.transaction(async (sql) => {
      await sql.query("UPDATE submissions SET state = 'queued' WHERE id = $1", [toBytea(first)])
      await takeClaims(sql, first, [7n])
      rival = takeClaims(database, second, [7n])
      await expect.poll(() => blocksAnother(sql), PATIENCE).toBe(true)
    })
    expect(await rival).toBe(false)
    await database.query("UPDATE submissions SET state = 'failed' WHERE id = $1", [toBytea(first)])
    expect(await takeClaims(database, second, [7n])).toBe(true)
  })

  test("delays a job by the database's clock, and not by an instance's", async () => {
    const database = await open()
    const queue = await queueOf(database)
    const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_600_000)
    await queue.add(database, ['0x01'], 1)
    await queue.add(database, ['0x02'], 60_000)
    clock.mockRestore()
    // Well within the second job's minute.
    await expect.poll(() => queue.take(2), { timeout: 30_000 }).toMatchObject([{ id: '0x01' }])
  })
})
