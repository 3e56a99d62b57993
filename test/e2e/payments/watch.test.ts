import { memoryStore } from '@sotto/sdk'
import { createPublicClient, custom } from 'viem'
import { expect, test } from 'vitest'
import { codeOf } from '../../support/world.fixture.js'
import { briefly, eventsOf, useTill } from './till.fixture.js'

const world = useTill()

test('change, moves, splits and own deposits are no payments, with an incoming key alone too', async () => {
  const { token } = world
  const [shop, customer] = [world.shop(), await world.funded([100n])]
  await shop.deposit({ token, amount: 50n })
  await customer.transfer({ token, to: shop.getAddress(), amount: 30n })
  await shop.transfer({ token, to: shop.getAddress({ index: 7 }), amount: 9n, memo: 'To savings' })
  await shop.spend({ token, payments: Array(15).fill({ to: shop.getAddress(), amount: 2n }) })
  // Only its mark tells this change from a payment: it is the second of three outputs, as the customer's 5 is.
  const submitter = {
    ...(await shop.openPool(shop)).submitter,
    quote: async () => ({ fee: { amount: 2n, to: customer.getAddress() } }),
  }
  await world
    .shop({ words: shop.words, submitter })
    .transfer({ token, to: customer.getAddress(), amount: 1n })
  await customer.spend({ token, payments: [4n, 5n].map((amount) => ({ to: shop.getAddress(), amount })) })

  const events = await eventsOf(shop)
  expect(briefly(events)).toEqual([30n, 4n, 5n].map((amount) => ['payment', amount]))
  const incoming = world.incoming(shop)
  expect(await eventsOf(incoming)).toEqual(events)

  const history = await shop.getHistory()
  expect(history.filter(({ internal }) => internal)).toHaveLength(2 * 16)
  expect(history.at(-1)).toMatchObject({ kind: 'deposit', ownDeposit: true, internal: false })
  expect(new Set(history.map(({ id }) => id)).size).toBe(history.length)
  expect((await incoming.getHistory()).filter(({ internal }) => !internal)).toHaveLength(4)
  const { entries, fees, closing } = await shop.getStatement({ token })
  expect(entries.map(({ change }) => change)).toEqual([50n, 30n, -1n, -2n, 4n, 5n])
  expect(fees).toBe(2n)
  expect(closing).toBe(await world.available(shop))
})

test('a split into ready notes shows as internal, and as nothing in a statement', async () => {
  const { token } = world
  const shop = world.shop()
  await world.pay(shop.getAddress(), [1000n])
  await shop.keepNotesReady({ token, count: 4 })
  for (const sotto of [shop, world.incoming(shop)]) {
    expect(briefly(await eventsOf(sotto))).toEqual([['payment', 1000n]])
    expect((await sotto.getHistory()).filter(({ internal }) => internal).length).toBeGreaterThan(3)
  }
  expect(await shop.getStatement({ token })).toMatchObject({ entries: [{ change: 1000n }], closing: 1000n })
})

test("a note that the wallet prepared is a payment if someone else's funds fill it", async () => {
  const shop = world.shop({ client: world.devnet.accounts[3].client })
  const { notes } = await shop.prepareDeposit({ token: world.token, amount: 5n })
  const stranger = world.wallet()
  const plan = await stranger.planDeposit({ token: world.token, to: shop.getAddress(), amount: 5n })
  await stranger.executePlan({ plan: { ...plan, notes } })
  expect(briefly(await eventsOf(shop))).toEqual([['payment', 5n]])
})

test('names the index of the address that was paid, from the keys alone', async () => {
  const shop = world.shop()
  const addresses = [{}, { index: 4321 }, { index: 2 ** 40 }, { index: 2 ** 31 }, { fresh: true }].map(
    (each) => shop.getAddress(each),
  )
  await world
    .wallet()
    .deposit({ token: world.token, recipients: addresses.map((to) => ({ to, amount: 1n })) })
  const indexes = (await eventsOf(world.incoming(shop), undefined, { maxAddressIndex: 5000 })).map(
    ({ addressIndex }) => addressIndex,
  )
  expect(indexes.slice(0, 4)).toEqual([0, 4321, 2 ** 40, null])
  expect(shop.getAddress({ index: indexes[4] })).toBe(addresses[4])
})

test('waits for confirmations, and the history says so meanwhile', async () => {
  const shop = world.shop({ confirmations: 3 })
  await world.pay(shop.getAddress(), [5n])
  expect(await eventsOf(shop)).toEqual([])
  expect(await shop.getHistory()).toMatchObject([{ status: 'pending' }])
  expect((await shop.getStatement({ token: world.token })).entries).toEqual([])
  expect(await eventsOf(shop, undefined, { confirmations: 1 })).toMatchObject([{ confirmations: 1 }])
  await world.devnet.client.mine({ blocks: 2 })
  const [{ id, status }] = await shop.getHistory()
  expect(status).toBe('confirmed')
  expect(await eventsOf(shop)).toMatchObject([{ id, confirmations: 3, sequence: 1 }])
})

test('a payment that is mined again elsewhere keeps its id, and identical ones each have their own', async () => {
  const shop = world.shop()
  const send = await world.prepared(shop.getAddress(), 5n)
  const undo = await world.fork()
  await send(2)
  await send()
  const [before, first] = [await eventsOf(shop), await shop.getHistory()]
  expect(new Set(before.map(({ id }) => id)).size).toBe(3)

  await undo()
  await world.pay(shop.getAddress(), [8n])
  await send()
  await send()
  const moved = (await shop.getHistory()).find(({ id }) => id === before[0].id)
  expect(moved.note.position).not.toBe(first.at(-1).note.position)
  expect(moved.blockNumber).not.toBe(first.at(-1).blockNumber)
  const after = await eventsOf(shop, before.at(-1).cursor)
  expect(after).toMatchObject([
    { type: 'reverted', id: before[2].id, sequence: 4 },
    { type: 'payment', amount: 8n, sequence: 5 },
  ])
  expect(await eventsOf(shop, after.at(-1).cursor)).toEqual([])
  await send()
  expect(await eventsOf(shop, after.at(-1).cursor)).toMatchObject([{ type: 'payment', id: before[2].id }])
})

test('a cursor yields `reverted` on a machine that never saw the payment', async () => {
  const shop = world.shop()
  await world.pay(shop.getAddress(), Array(20).fill(1n))
  await world.devnet.client.mine({ blocks: 70 })
  const undo = await world.fork()
  await world.pay(shop.getAddress({ index: 3 }), [7n], { memo: 'Order 1' })
  const paid = (await eventsOf(shop)).at(-1)
  await undo()
  await world.pay(shop.getAddress(), [9n])
  for (const sotto of [shop, world.incoming(shop)])
    expect(await eventsOf(sotto, paid.cursor)).toMatchObject([
      { type: 'reverted', id: paid.id, asset: paid.asset, amount: 7n, addressIndex: 3, memo: 'Order 1' },
      { type: 'payment', amount: 9n },
    ])
})

test('a reorganisation beyond what a cursor holds is undone from the store, and refused without it', async () => {
  const shop = world.shop()
  const send = await world.prepared(shop.getAddress(), 1n)
  const undo = await world.fork()
  for (let i = 0; i < 3; i++) await send(90)
  const paid = await eventsOf(shop)
  const { cursor } = paid.at(-1)
  expect(cursor.length).toBeLessThan(10_000)
  await undo()
  expect(await codeOf(eventsOf(world.incoming(shop), cursor))).toBe('CURSOR_LOST')
  const undone = await eventsOf(shop, cursor)
  expect(undone.map(({ type, id }) => [type, id])).toEqual(paid.map(({ id }) => ['reverted', id]).reverse())
})

test('through random reorganisations, a reader that stops anywhere ends with exactly the payments', async () => {
  let seed = 7
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below
  const shop = world.shop({ confirmations: 2 })
  const sends = await Promise.all([1n, 2n, 3n].map((amount) => world.prepared(shop.getAddress(), amount)))
  const [forks, credited, types] = [[], new Set(), new Set()]
  let after
  async function read(sotto, limit) {
    for (const { type, id, cursor } of await sotto.getPaymentEvents({ after, limit })) {
      expect(credited.has(id)).toBe(type === 'reverted')
      credited[type === 'payment' ? 'add' : 'delete'](id)
      types.add(type)
      after = cursor
    }
  }
  for (let round = 0; round < 24; round++) {
    if (random(3) === 0 && forks.length > 0) await forks.splice(random(forks.length))[0](4)
    forks.push(await world.fork())
    await sends[random(3)](1 + random(3))
    await read(random(8) ? shop : world.incoming(shop, { confirmations: 2 }), 1 + random(5))
  }
  await world.devnet.client.mine({ blocks: 1 })
  await read(shop, 1000)
  expect([...credited].sort()).toEqual((await world.incoming(shop).getHistory()).map(({ id }) => id).sort())
  expect(types.size).toBe(2)
})

test("refuses a damaged cursor, a later one and another wallet's", async () => {
  const shop = world.shop()
  await world.pay(shop.getAddress(), [1n])
  const [{ cursor }] = await eventsOf(shop)
  expect(await eventsOf(shop, cursor)).toEqual([])
  for (const bad of ['', '17', cursor.slice(0, -4)])
    expect(await codeOf(eventsOf(shop, bad))).toBe('CURSOR_INVALID')
  expect(await codeOf(eventsOf(world.shop(), cursor))).toBe('CURSOR_INVALID')
  expect(await codeOf(eventsOf(shop, cursor.replace('-1-', '-2-')))).toBe('UNSUPPORTED_VERSION')
})

test('outlasts a node that goes away, and ends quietly when it is stopped', async () => {
  let isDown = false
  const request = (call) =>
    isDown ? Promise.reject(new Error('fetch failed')) : world.devnet.client.request(call)
  const publicClient = createPublicClient({ transport: custom({ request }, { retryCount: 0 }) })
  const shop = world.shop({ publicClient, store: memoryStore() })
  const stop = new AbortController()
  const watcher = shop.watchPayments({ signal: stop.signal })
  await world.pay(shop.getAddress(), [1n])
  expect((await watcher.next()).value.amount).toBe(1n)
  isDown = true
  const next = watcher.next()
  await world.pay(shop.getAddress(), [2n])
  await expect.poll(() => shop.warnings[0], { timeout: 30_000 }).toContain('Trying again')
  isDown = false
  expect((await next).value.amount).toBe(2n)
  const last = watcher.next()
  stop.abort()
  expect((await last).done).toBe(true)
})
