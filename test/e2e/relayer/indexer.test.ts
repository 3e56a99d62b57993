import { NATIVE, rpcSource, type Source, type SourcePage } from '@sotto/sdk'
import { allow } from '@sotto/sdk/compliance'
import { indexerSource } from '@sotto/sdk/relayer'
import { decodePage, encodePage } from '@sotto/sdk/relayer/wire'
import { createPublicClient, createWalletClient, http } from 'viem'
import { afterAll, beforeAll, expect } from 'vitest'
import { story } from '../../support/story.fixture.js'
import { freshAddress, GOLD, openPool, type Pool, until, type Wallet } from './pool.fixture.js'
import { rpcProxy, serve } from './proxies.fixture.js'

// The steps follow one chain as it grows.
const step = story({
  afterStep() {
    rpc.meddle = undefined
  },
})
let pool: Pool
let rpc: Awaited<ReturnType<typeof rpcProxy>>
let relayer: Awaited<ReturnType<Pool['relayer']>>
let owner: Wallet

const pageAt = (from: bigint) => fetch(`${relayer.url}/v1/records/${pool.vault}?from=${from}`)
const indexed = () =>
  until(async () => (await relayer.ask('/v1/stats')).block === String(await pool.reader.getBlockNumber()))

async function collect(pages: AsyncIterable<SourcePage>) {
  const events = []
  for await (const page of pages) events.push(...page.events)
  return events
}

async function expectSameAsChain(
  read = (source: Source, range: { fromBlock: bigint; toBlock: bigint }) =>
    source.records({ ...range, vault: pool.vault }),
) {
  await indexed()
  const range = { fromBlock: 0n, toBlock: await pool.reader.getBlockNumber() }
  const expected = await collect(read(rpcSource({ client: pool.reader }), range))
  expect(expected.length).toBeGreaterThan(0)
  expect(await collect(read(indexerSource(relayer), range))).toEqual(expected)
}

beforeAll(async () => {
  pool = await openPool()
  rpc = await rpcProxy(pool.rpcUrl)
  owner = pool.wallet({ client: pool.client })
  for (let i = 0; i < 10; i++) await pool.fund(owner, [GOLD, GOLD], NATIVE)
  relayer = await pool.relayer({
    client: createWalletClient({ account: pool.accounts[1]!.account, transport: http(rpc.url) }),
    pageBytes: 1500,
  })
})
afterAll(async () => {
  await relayer?.stop()
  rpc?.stop()
  await pool?.stop()
})

step('restores a wallet with no logs from its node', async () => {
  await expectSameAsChain()
  const node = await rpcProxy(pool.rpcUrl)
  const restored = pool.wallet({
    keys: owner.keys,
    client: createPublicClient({ transport: http(node.url) }),
    source: indexerSource(relayer),
  })
  expect((await restored.getBalance({ token: NATIVE })).available).toBe(20n * GOLD)
  expect(node.calls).not.toContain('eth_getLogs')
  node.stop()
})

step('ends pages at the same blocks for every caller, and lets only final ones be cached', async () => {
  const read = async (from: bigint) => decodePage(new Uint8Array(await (await pageAt(from)).arrayBuffer()))
  const first = await read(0n)
  expect(first.events).toHaveLength(3)
  expect((await read(first.events[1]!.blockNumber)).toBlock).toBe(first.toBlock)
  expect((await pageAt(0n)).headers.get('cache-control')).toBe('no-store')
  await pool.client.mine({ blocks: 70 })
  await indexed()
  expect((await pageAt(0n)).headers.get('cache-control')).toMatch(/^public/)
  expect((await pageAt(await pool.reader.getBlockNumber())).headers.get('cache-control')).toBe('no-store')
})

step('follows a reorganisation in its records, lists and nullifiers', async () => {
  const { token, engine } = pool.bond
  const snapshot = await pool.client.snapshot()
  await allow(owner, { token, address: owner.address })
  const { notes } = await owner.getNotes()
  const { txHash, blockNumber } = await owner.withdraw({ token: NATIVE, to: freshAddress(), amount: GOLD })
  await indexed()
  const lookUp = async () =>
    (await indexerSource(relayer).lookUpNullifiers(notes.map(({ nullifier }) => nullifier!))).filter(Boolean)
  expect(await lookUp()).toEqual(Array(2).fill({ txHash, blockNumber }))

  await pool.client.revert({ id: snapshot })
  await pool.fund(owner, [GOLD], NATIVE)
  await allow(pool.wallet({ client: pool.client }), { token, address: pool.wallet().address })
  await pool.client.mine({ blocks: 2 })
  await expectSameAsChain()
  await expectSameAsChain((source, range) => source.listUpdates({ ...range, engine }))
  expect(await lookUp()).toEqual([])
  expect((await relayer.ask('/v1/nullifiers/1')).spends).toEqual([null])
})

step('serves nothing past a block whose logs its node kept back', async () => {
  await indexed()
  const { block } = await relayer.ask('/v1/stats')
  const rollbacks = await relayer.metric('rollbacks_total')
  rpc.meddle = ({ method }) => (method === 'eth_getLogs' ? { result: [] } : undefined)
  await pool.fund(owner, [GOLD], NATIVE)
  await until(async () => (await relayer.metric('rollbacks_total')) > rollbacks)
  expect([(await relayer.ask('/v1/stats')).block, (await relayer.ask('/ready')).index]).toEqual([
    block,
    false,
  ])
  rpc.meddle = undefined
  await expectSameAsChain()
})

step.each([
  ['hides a record', (page) => encodePage({ ...page, events: page.events.slice(1) })],
  [
    'alters a record',
    (page) =>
      encodePage({
        ...page,
        events: page.events.map((event) => ({ ...event, data: event.data.with(150, 0).with(151, 0) })),
      }),
  ],
  ['cuts a page short', (page) => encodePage(page).subarray(0, 100)],
  ['is down', () => undefined],
])('a wallet gets the truth from its node when the indexer %s', async (_, falsify) => {
  const liar = await serve(async (request, response) => {
    const body = falsify(
      decodePage(new Uint8Array(await (await fetch(relayer.url + request.url)).arrayBuffer())),
    )
    response.writeHead(body ? 200 : 502).end(body)
  })
  const restored = pool.wallet({ keys: owner.keys, source: indexerSource(liar) })
  expect((await restored.getBalance({ token: NATIVE })).available).toBe(22n * GOLD)
  liar.stop()
})
