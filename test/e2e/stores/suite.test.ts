import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { memoryStore } from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { afterAll, describe, expect, test } from 'vitest'
import { openPage } from '../../compat/formats/browser.fixture.js'
import { chromiumPath } from '../../support/chromium.js'
import { describeOnPostgres, useDatabase } from './postgres.fixture.js'
import { CASES } from './suite.fixture.js'

const root = mkdtempSync(join(tmpdir(), 'sotto-stores-'))
afterAll(() => rmSync(root, { recursive: true }))

/** `create(name)` makes an empty store, and returns what opens it. */
function runSuite(create) {
  test.each(Object.entries(CASES))('%s', async (name, { run, expected }) => {
    expect(await run(create(name))).toEqual(expected)
  })
}

describe('memoryStore', () =>
  runSuite(() => {
    const store = memoryStore()
    return () => store
  }))

describe('levelStore', () => runSuite((name) => () => levelStore(join(root, name))))

describeOnPostgres('postgresStore', () => {
  const database = useDatabase()
  runSuite((name) => () => database.open({ name }))
})

test.skipIf(!chromiumPath && !process.env.SOTTO_REQUIRE_CHROMIUM)(
  'browserStore passes every case',
  async () => {
    const page = await openPage([], async () => null, {
      script: new URL('page.fixture.ts', import.meta.url),
      defines: 'runCase',
    })
    for (const [name, { expected }] of Object.entries(CASES))
      expect(await page.evaluate((each) => globalThis.runCase(each), name), name).toEqual(expected)
  },
)
