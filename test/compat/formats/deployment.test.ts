// A deployment that was stopped after two contracts, as rows and as a dump of the PostgreSQL store that held them.
import { readFileSync } from 'node:fs'
import { memoryStore } from '@sotto/sdk'
import { devnetKeys } from '@sotto/sdk/testing'
import { hexToBytes, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { openProgress } from '../../../packages/sdk/dist/extensions/deploy/progress.js'
import { openRows } from '../../../packages/sdk/dist/wallet/rows.js'
import { describeOnPostgres, useDatabase } from '../../e2e/stores/postgres.fixture.js'

const textOf = (name) => readFileSync(new URL(`../../fixtures/formats/v2/${name}`, import.meta.url), 'utf8')
const identity = { chainId: 11155111, isLocal: false, account: devnetKeys()[0].address, name: 'sepolia' }
const LATER = { code: 'UNSUPPORTED_VERSION' }
const ATTEMPTS = [
  { name: 'OpenTransferVerifier', nonce: 0, isSeen: true },
  { name: 'OpenMergeVerifier', nonce: 1, isSeen: true },
]

const attemptsIn = async (store) =>
  (await openProgress(undefined, store, identity))(async (attempts) => attempts)

test("reads a deployment's progress, and refuses a later one", async () => {
  const store = memoryStore()
  const saved = Object.entries(JSON.parse(textOf('deployment-progress.json')))
  await store.exclusive((database) =>
    database.batch(saved.map(([key, value]) => ({ type: 'put', key, value: hexToBytes(value) }))),
  )
  expect(await attemptsIn(store)).toMatchObject(ATTEMPTS)

  await store.exclusive(async (database) => {
    const rows = await openRows(database, { chainId: identity.chainId, vault: zeroAddress })
    for await (const [key, row] of rows.table('deployments'))
      await rows.write(new Map([[key, { ...row, version: 2 }]]))
  })
  await expect(attemptsIn(store)).rejects.toMatchObject(LATER)
})

describeOnPostgres('in PostgreSQL', () => {
  const database = useDatabase()

  test('opens the tables of version 1, and refuses later ones', async () => {
    await database.query(textOf('postgres-store.sql'))
    expect(await attemptsIn(database.open({ name: 'deployments' }))).toMatchObject(ATTEMPTS)
    await database.query('UPDATE sotto_stores SET version = 2')
    await expect(attemptsIn(database.open({ name: 'deployments' }))).rejects.toMatchObject(LATER)
  })
})
