import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { operationDigest } from '@sotto/protocol'
import { parseOperation } from '@sotto/sdk'
import { operationSchema } from '@sotto/sdk/internal'
import { decodePage } from '@sotto/sdk/relayer/wire'
import { devnetKeys } from '@sotto/sdk/testing'
import { expect, onTestFinished, test } from 'vitest'
import { openEmbedded } from '../../../packages/relayer/src/database/embedded.js'
import { migrate } from '../../../packages/relayer/src/database/migrate.js'
import { readStatus } from '../../../packages/relayer/src/database/submissions.js'
import { RECORDS, readPage } from '../../../packages/relayer/src/indexer/events.js'
import { readLists } from '../../../packages/relayer/src/indexer/indexLists.js'
import { openService } from '../../../packages/relayer/src/service.js'
import { parseSettings } from '../../../packages/relayer/src/settings.js'
import { clientOf } from './chain.fixture.js'
import { contracts, engines, jsonOf, pathOf, refusal, textOf, vault } from './set.fixture.js'

/** The relayer's own start, on a data folder that pg_dump's output was restored into. */
async function openRestored() {
  const cleanups = []
  onTestFinished(async () => {
    for (const cleanup of cleanups.reverse()) await cleanup()
  })
  const dataDir = mkdtempSync(join(tmpdir(), 'sotto-formats-'))
  cleanups.push(() => rmSync(dataDir, { recursive: true }))
  const database = await openEmbedded(join(dataDir, 'database'), 'public')
  // The lines that start with a backslash are for psql.
  await database.query(textOf('relayer/database.sql').replace(/^\\.*$/gm, ''))
  await database.close()
  const client = { ...clientOf(), account: devnetKeys()[1].account }
  return openService({ client, vault, contracts, dataDir }, undefined, (cleanup) => cleanups.push(cleanup))
}

test('reads every setting', () => {
  expect(parseSettings(jsonOf('relayer/settings.json'))).toMatchObject(jsonOf('relayer/settings.json'))
})

test("a relayer finds its index and its queue in an earlier one's database, and refuses a later one's", async () => {
  const { database, queue } = await openRestored()
  const [{ schema, release }] = await database.query(
    "SELECT current_schema() AS schema, current_setting('server_version_num')::int / 10000 AS release",
  )
  // An embedded database's folder is too large to keep here, and opens only under its own PostgreSQL release.
  expect(release).toBe(19)

  const [list] = await readLists(database)
  expect(list.engine).toBe(engines.BOND.toLowerCase())
  for (const [name, stream] of Object.entries({ records: RECORDS, list: list.policyId }))
    expect(await readPage(database, stream, 0n)).toMatchObject(
      decodePage(new Uint8Array(readFileSync(pathOf(`relayer/${name}.page`)))),
    )

  const ticket = parseOperation(textOf('operations/ticket.json'))
  const id = operationDigest(ticket, ticket.operation)
  // A job is due from the moment at which it was queued, whatever this computer's clock says.
  await database.query(`UPDATE ${schema}_jobs.job SET start_after = 'epoch'`)
  expect(await queue.take(10)).toMatchObject([{ id }])
  expect(await readStatus(database, id)).toEqual({ id, state: 'queued' })
  const [{ body }] = await database.query("SELECT body FROM submissions WHERE state = 'queued'")
  expect(operationSchema.parse(JSON.parse(body).operation)).toEqual(ticket.operation)

  await database.query('INSERT INTO migrations SELECT max(version) + 1 FROM migrations')
  await expect(migrate(database, schema)).rejects.toThrow(
    refusal('DATABASE_FAILED', 'The database has version'),
  )
})
