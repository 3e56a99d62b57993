import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { addressAt, encryptNote, keysFromSeed, randomBytes, SCAN_BYTES } from '@sotto/protocol/internal'
import { memoryStore } from '@sotto/sdk'
import { portableScanner } from '@sotto/sdk/internal'
import { levelStore, nodeScanner } from '@sotto/sdk/node'
import { expect, test } from 'vitest'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()

const rowsOf = (store) => store.exclusive((database) => database.iterator().all())

test('stores no memo, address or amount in the clear', async () => {
  const folder = world.folder()
  const sotto = world.wallet({ store: levelStore(folder) })
  await sotto.deposit({ token: world.token, amount: 0xabcdef123456n, memo: 'a private memo' })
  expect((await sotto.getHistory())[0].memo).toBe('a private memo')
  const onDisk = readdirSync(folder)
    .map((name) => readFileSync(join(folder, name), 'latin1'))
    .join()
  expect(onDisk).toContain('/history/')
  for (const secret of ['a private memo', 'abcdef123456', sotto.getAddress().slice(0, 20)])
    expect(onDisk).not.toContain(secret)
})

test('rebuilds, and says so, whichever row is damaged or lost', async () => {
  const store = memoryStore()
  const sotto = await world.funded([10n, 20n], { store })
  const [history, notes] = [await sotto.getHistory(), await sotto.getNotes()]
  const keys = (await rowsOf(store)).map(([key]) => key).filter((key) => /sync|notes|held|history/.test(key))
  expect(keys).toHaveLength(6)
  for (const key of keys)
    for (const damage of [
      (database) => database.put(key, randomBytes(60)),
      (database) => database.del(key),
    ]) {
      await store.exclusive(damage)
      expect([await sotto.getHistory(), await sotto.getNotes(), await world.available(sotto)]).toEqual([
        history,
        notes,
        30n,
      ])
    }
  // With no sync row the store is simply new, which needs no warning.
  expect(sotto.warnings).toEqual(
    Array(11).fill("The wallet's store was damaged, and is being rebuilt from the chain."),
  )
})

test('sets aside a folder that LevelDB cannot open, and still does not pay a key twice', async () => {
  const [folder, warnings] = [world.folder(), []]
  const sotto = await world.funded([10n], {
    store: levelStore(folder, { onWarning: (text) => warnings.push(text) }),
  })
  const payment = {
    token: world.token,
    amount: 3n,
    to: world.wallet().getAddress(),
    idempotencyKey: 'invoice 17',
  }
  const { txHash } = await sotto.transfer(payment)
  for (const name of readdirSync(folder)) writeFileSync(join(folder, name), 'garbage')
  expect(await sotto.transfer(payment)).toMatchObject({ txHash, resumed: true })
  expect(await world.available(sotto)).toBe(7n)
  expect(warnings).toEqual([expect.stringContaining('was moved to')])
})

test("leaves a later release's store alone", async () => {
  const store = memoryStore()
  await store.exclusive((database) => database.put('version', Uint8Array.of(2)))
  expect(await codeOf(world.wallet({ store }).sync())).toBe('UNSUPPORTED_VERSION')
  expect(await rowsOf(store)).toHaveLength(1)
})

test('exports its state with its reservations, for the same wallet only', async () => {
  const sotto = await world.funded([10n, 20n])
  await sotto.prepareOperation({ token: world.token, payments: [{ to: sotto.getAddress(), amount: 4n }] })
  const text = await sotto.exportState()
  const copy = world.wallet({ words: sotto.words })
  await copy.importState(text)
  expect(await copy.getBalance({ token: world.token })).toEqual({ available: 20n, pending: 6n, reserved: 4n })
  expect(await codeOf(world.wallet().importState(text))).toBe('MALFORMED_DATA')
  expect(await codeOf(copy.importState(text.slice(0, -9)))).toBe('MALFORMED_DATA')
  expect(await codeOf(copy.importState(text.replace('"version":1', '"version":2')))).toBe(
    'UNSUPPORTED_VERSION',
  )
})

test('every scanner finds the same notes, on any number of threads', async () => {
  const keys = keysFromSeed(Uint8Array.of(1))
  const heads = randomBytes(1000 * SCAN_BYTES).fill(0, SCAN_BYTES, 2 * SCAN_BYTES)
  const own = [0, 333, 334, 999]
  for (const at of own) {
    const { ciphertext } = encryptNote({
      to: addressAt(keys, at),
      assetId: 1n,
      value: 1n,
      noteSeed: randomBytes(16),
    })
    heads.set(ciphertext.subarray(0, SCAN_BYTES), at * SCAN_BYTES)
  }
  const found = await portableScanner(keys.ivk, heads)
  expect(found.map(({ index }) => index)).toEqual(expect.arrayContaining(own))
  expect(found.length).toBeLessThan(30)
  for (const threads of [1, 3]) expect(await nodeScanner({ threads })(keys.ivk, heads)).toEqual(found)
})
