import { beforeAll, expect, test } from 'vitest'
import { startProxy } from '../../support/proxy.fixture.js'
import { createHome } from '../../support/sotto.fixture.js'
import { OUTSIDE, transcriptOf } from './chain.fixture.js'
import { startTunnel } from './proxies.fixture.js'

const sotto = createHome()
const NO_PROXIES = Object.fromEntries(
  ['all', 'http', 'https', 'no']
    .flatMap((name) => [`${name}_proxy`, `${name.toUpperCase()}_PROXY`])
    .map((name) => [name, '']),
)
let devnet, port

beforeAll(async () => {
  devnet = await sotto.serve('devnet --port 0')
  port = Number(new URL(devnet.rpcUrl).port)
  await sotto.json('wallet create payer')
  await sotto.json('deposit 100 GOLD --yes')
})

test.each(['http', 'socks5'])(
  '--proxy goes through a %s proxy, and never around one that is down',
  async (kind) => {
    const tunnel = await startTunnel(kind, port)
    await sotto.json(`--proxy ${tunnel.url} sync`)
    expect([...tunnel.hosts]).toEqual(['127.0.0.1'])
    tunnel.stop()
    expect(await sotto.refusal(`--proxy ${tunnel.url} sync`)).toMatchObject({
      code: 'RPC_FAILED',
      hint: expect.stringContaining('check the proxy'),
    })
  },
)

test.each([
  ['HTTP_PROXY', 'http'],
  ['ALL_PROXY', 'socks5'],
])('%s serves other hosts, whose names the proxy resolves, and not loopback', async (variable, kind) => {
  const tunnel = await startTunnel(kind, port)
  const env = { ...NO_PROXIES, [variable]: tunnel.url }
  await sotto.json('sync', { env })
  await sotto.json('sync', { env: { ...env, SOTTO_RPC_URL: 'http://node.invalid:8545' } })
  expect([...tunnel.hosts]).toEqual(['node.invalid'])
})

test.each(['127.0.0.1:9050', 'socks5://me:hunter2@127.0.0.1:9050'])(
  '--proxy %s is refused, and not repeated',
  async (url) => {
    const error = await sotto.refusal(`--proxy ${url} sync`)
    expect([error.code, JSON.stringify(error).includes(url)]).toEqual(['USAGE', false])
  },
)

test('a withdrawal that could be linked to the deposit is warned of', async () => {
  const { warnings } = await sotto.json(`withdraw 100 GOLD --to ${OUTSIDE} --dry-run`)
  expect(warnings.map(({ code }) => code)).toContain('LINKABLE_WITHDRAWAL')
})

test("a withdrawal to one of the network's tokens is refused", async () => {
  const [{ tokens }] = (await sotto.json('network list')).networks
  expect((await sotto.refusal(`withdraw 1 GOLD --to ${tokens.ART} --yes`)).code).toBe('INVALID_RECIPIENT')
})

test('a pinned engine is kept, and holds deposits to it', async () => {
  await sotto.json('network pin USD none')
  expect((await sotto.refusal('deposit 1 USD --yes')).code).toBe('ENGINE_MISMATCH')
  await sotto.json('network pin USD')
  await sotto.json('deposit 1 USD --dry-run')
})

test('a node is asked nothing by a relayed payment that a balance does not ask', async () => {
  const { url } = await sotto.serve('relayer --port 0')
  const [spender, reader] = [await startProxy(devnet.rpcUrl), await startProxy(devnet.rpcUrl)]
  const { address } = await sotto.json('address')
  const watcher = createHome({ like: sotto })
  await watcher.json('wallet create watcher')
  const balance = () => watcher.json('balance', { env: { SOTTO_RPC_URL: reader.url } })
  await balance()
  for (const payment of [`send 1 GOLD --to ${address}`, `withdraw 1 GOLD --to ${OUTSIDE}`]) {
    await sotto.json(`${payment} --relayer ${url} --max-fee 5 --yes`, { env: { SOTTO_RPC_URL: spender.url } })
    await balance()
  }
  expect(transcriptOf(spender)).toEqual(transcriptOf(reader))
})

test("a withdrawal to another token's engine is refused", async () => {
  const { engine } = await sotto.json('policy show --token BOND')
  expect(await sotto.refusal(`withdraw 1 GOLD --to ${engine} --yes`)).toMatchObject({
    code: 'INVALID_RECIPIENT',
    message: expect.stringContaining('policy engine'),
  })
})
