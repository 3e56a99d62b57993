import { databaseStore, encodeViewingKey, keysFromViewingKey } from '@sotto/sdk'
import { statementToCsv } from '@sotto/sdk/payments'
import { expect, test, vi } from 'vitest'
import { codeOf } from '../../support/world.fixture.js'
import { eventsOf, useTill } from './till.fixture.js'

const world = useTill()

test('a period has its opening, running and closing balances, in one token', async () => {
  const { token } = world
  const shop = world.shop()
  const to = shop.getAddress()
  await world.pay(to, [100n])
  await world.pass(1000)
  await world.pay(to, [20n], { memo: '=1+1\u001b[2J' })
  await world.pay(to, [7n], { token: world.devnet.tokens.USD })
  await shop.deposit({ token, to: world.wallet().getAddress(), amount: 3n })
  await shop.withdraw({ token, to: '0x000000000000000000000000000000000000dEaD', amount: 50n })
  await world.pass(1000)
  await world.pay(to, [1n])

  const whole = await shop.getStatement({ token })
  expect(whole.closing).toBe(await world.available(shop))
  const [since, until] = [whole.entries[1].timestamp, whole.entries[2].timestamp]
  const viewer = world.shop({ keys: keysFromViewingKey(encodeViewingKey(shop.keys)) })
  const statement = await viewer.getStatement({ token, since: new Date(since * 1000), until })
  expect(statement).toMatchObject({ opening: 100n, received: 20n, paid: 50n, fees: 0n, closing: 70n })
  expect(
    statementToCsv(statement, { symbol: 'GOLD', decimals: 1 })
      .split('\r\n')
      .map((line) => line.split(',').slice(1, 6)),
  ).toEqual([
    ['kind', 'amount', 'balance', 'symbol', 'memo'],
    ['opening', '', '10', 'GOLD', ''],
    ['deposit', '2', '12', 'GOLD', "'=1+1\\u{1b}[2J"],
    ['withdraw', '-5', '7', 'GOLD', ''],
    ['closing', '', '7', 'GOLD', ''],
    [],
  ])
  const quiet = await shop.getStatement({ token, since: until + 1, until: until + 2 })
  expect(quiet).toMatchObject({ opening: 70n, closing: 70n, entries: [] })
  for (const period of [{ since: 2, until: 1 }, { since: Date.now() }, { until: new Date('soon') }])
    expect(await codeOf(shop.getStatement({ token, ...period }))).toBe('INVALID_ARGUMENT')
  expect(await codeOf(world.incoming(shop).getStatement({ token }))).toBe('MISSING_KEYS')
})

test('a long history is summed right across a reorganisation, and little of it is read again', async () => {
  const { token } = world
  const shop = world.shop()
  const [one, two] = await Promise.all([1n, 2n].map((amount) => world.prepared(shop.getAddress(), amount)))
  for (let i = 0; i < 4; i++) await one(125)
  const undo = await world.fork()
  await one(20)
  expect((await shop.getStatement({ token, since: 4e9 })).opening).toBe(520n)
  await undo(70)
  await two(20)
  await world.pass(1000)
  const { id: invoiceId, address } = await shop.createInvoice({ token, amount: 5n })
  await world.pay(address, [5n])
  const events = await eventsOf(shop)
  expect(new Set(events.map(({ id }) => id)).size).toBe(521)

  let read = 0
  const database = await shop.store.exclusive(async (opened) => opened)
  const count = (key) => (read += Number(key.includes('/history/')))
  const [get, iterator] = [database.get.bind(database), database.iterator.bind(database)]
  vi.spyOn(database, 'get').mockImplementation((key, options) => count(key) + 1 && get(key, options))
  vi.spyOn(database, 'iterator').mockImplementation((range) => {
    if (range.gt?.includes('/history/')) read += range.limit < 0 ? Number.POSITIVE_INFINITY : range.limit
    return iterator(range)
  })
  const counted = world.shop({ words: shop.words, store: databaseStore(database) })
  const { timestamp: since } = events.at(-1)
  expect(await counted.getStatement({ token, since })).toMatchObject({ opening: 540n, closing: 545n })
  expect((await counted.getInvoice({ invoiceId })).status).toBe('paid')
  expect(await eventsOf(counted, events.at(-2).cursor)).toHaveLength(1)
  expect(await counted.getHistory({ limit: 5 })).toHaveLength(5)
  expect(read).toBeGreaterThan(20)
  expect(read).toBeLessThan(100)
})

test("a damaged row of the history's index is rebuilt, and the invoices stay", async () => {
  const shop = world.shop()
  const { id: invoiceId, address } = await shop.createInvoice({ token: world.token, amount: 5n })
  await world.pay(address, [5n])
  const [event] = await eventsOf(shop)
  const read = async () => [
    await eventsOf(shop),
    await shop.getInvoice({ invoiceId }),
    await shop.getPayment({ paymentId: event.id }),
  ]
  const before = await read()
  const keys = (await shop.store.exclusive((database) => database.keys().all())).filter((key) =>
    key.includes('/history-index/'),
  )
  expect(keys).toHaveLength(3)
  for (const key of keys) {
    await shop.store.exclusive((database) => database.put(key, new Uint8Array(60)))
    expect(await read()).toEqual(before)
  }
  expect(shop.warnings).toHaveLength(3)
})
