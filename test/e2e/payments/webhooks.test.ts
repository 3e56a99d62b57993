import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { Webhook } from 'standardwebhooks'
import { expect, onTestFinished, test } from 'vitest'
import { codeOf } from '../../support/world.fixture.js'
import { eventsOf, useTill } from './till.fixture.js'

const world = useTill()
const newSecret = () => `whsec_${randomBytes(32).toString('base64')}`
const secret = newSecret()

/** An endpoint that gives `answers` in turn, and then 204. `seen` holds what the official library accepted. */
async function listen(answers = []) {
  const seen = []
  const server = createServer(async (request, response) => {
    const [body, { headers, url }] = [await text(request), request]
    seen.push({ ...new Webhook(secret).verify(body, headers), id: headers['webhook-id'], body, headers, url })
    const answer = answers.shift() ?? 204
    if (typeof answer === 'function') answer(response)
    else response.writeHead(answer, { location: '/elsewhere' }).end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return {
    seen,
    hook: { url: `http://127.0.0.1:${server.address().port}/hook/s3cret`, secret, once: true, retryDelay: 5 },
  }
}

test('signs as the official library expects, keeps the order, and repeats a message until it is taken', async () => {
  const shop = world.shop()
  await world.pay(shop.getAddress(), [1n, 2n], { memo: 'Café ☕' })
  const { seen, hook } = await listen([500, 307, (response) => response.destroy()])
  const older = newSecret()
  await shop.deliverWebhooks({ ...hook, secret: `${older} ${secret}` })
  expect(seen.map(({ data }) => data.amount)).toEqual(['1', '1', '1', '1', '2'])
  expect(new Set(seen.map(({ id, body }) => id + body)).size).toBe(2)
  expect(seen.every(({ url }) => url === '/hook/s3cret')).toBe(true)
  const { body, headers } = seen[0]
  expect(new Webhook(older).verify(body, headers)).toMatchObject({
    type: 'payment',
    data: { memo: 'Café ☕' },
  })
  expect(() => new Webhook(newSecret()).verify(body, headers)).toThrow('No matching signature')
  expect(shop.warnings).toHaveLength(3)
  expect(shop.warnings.join()).not.toContain('s3cret')
  await shop.deliverWebhooks(hook)
  expect(seen).toHaveLength(5)
})

test('a message that was in flight at a stop is sent again, and undone if its payment went meanwhile', async () => {
  const shop = world.shop()
  const undo = await world.fork()
  await world.pay(shop.getAddress(), [1n])
  const stop = new AbortController()
  const { seen, hook } = await listen([() => stop.abort()])
  await shop.deliverWebhooks({ ...hook, signal: stop.signal })
  await undo()
  await world.shop({ words: shop.words, store: shop.store }).deliverWebhooks(hook)
  expect(seen.map(({ type }) => type)).toEqual(['payment', 'payment', 'reverted'])
  expect(seen.map(({ id }) => id === seen[0].id)).toEqual([true, true, false])
  expect(seen[2].data.id).toBe(seen[0].data.id)
})

test('waits as Retry-After asks, stops at 410, and drops nothing', async () => {
  const shop = world.shop()
  await world.pay(shop.getAddress(), [1n])
  const { seen, hook } = await listen([
    (response) => response.writeHead(429, { 'retry-after': '2' }).end(),
    410,
  ])
  expect(await codeOf(shop.deliverWebhooks(hook))).toBe('WEBHOOK_GONE')
  expect(shop.warnings).toEqual([expect.stringContaining('HTTP 429. Trying again in 2 s.')])
  await shop.deliverWebhooks(hook)
  expect(seen.map(({ id }) => id)).toEqual(Array(3).fill(seen[0].id))
})

test('two senders on one store give each event one id, and a restart with the same start carries on', async () => {
  const shop = world.shop()
  await world.pay(shop.getAddress(), [1n, 2n, 3n, 4n])
  const after = (await eventsOf(shop))[0].cursor
  const { seen, hook } = await listen()
  await Promise.all([0, 1].map(() => shop.deliverWebhooks({ ...hook, after })))
  expect([...new Map(seen.map(({ id, data }) => [id, data.amount])).values()]).toEqual(['2', '3', '4'])
  const { length } = seen
  await shop.deliverWebhooks({ ...hook, after })
  expect(seen).toHaveLength(length)
})

test('refuses a weak secret and a bad URL, and repeats neither', async () => {
  const { hook } = await listen()
  const withPassword = hook.url.replace('//', '//user:hunter2@')
  for (const change of [
    { secret: 'whsec_hunter2A' },
    { secret: undefined },
    { url: withPassword },
    { url: 'hunter2' },
  ]) {
    const error = await world
      .shop()
      .deliverWebhooks({ ...hook, ...change })
      .catch((thrown) => thrown)
    expect(error.code).toBe('INVALID_ARGUMENT')
    expect(error.message).not.toContain('hunter2')
  }
})

test('a store that is lost while it runs does not have the history posted again', async () => {
  const shop = world.shop()
  await world.pay(shop.getAddress(), [1n, 2n])
  const lose = (response) => shop.store.exclusive((database) => database.clear()).then(() => response.end())
  const { seen, hook } = await listen([lose])
  await shop.deliverWebhooks(hook)
  expect(seen.map(({ data }) => data.amount)).toEqual(['1', '2'])
})
