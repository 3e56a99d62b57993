import { memoryStore, NATIVE } from '@sotto/sdk'
import { numberToHex } from 'viem'
import { beforeAll, expect, test } from 'vitest'
import { onLogs, startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
let owner
let history

beforeAll(async () => {
  owner = await world.funded([100n, 200n])
  for (let i = 0; i < 4; i++) {
    await world.devnet.client.mine({ blocks: 15 })
    await world.funded([1n, 2n, 3n])
  }
  await owner.transfer({ token: world.token, amount: 30n, to: world.wallet().getAddress() })
  await owner.deposit({ token: world.token, amount: 5n })
  history = await owner.getHistory()
})

async function restoreThrough(answer, config) {
  const proxy = await startProxy(world.devnet.rpcUrl, answer)
  return { proxy, sotto: world.wallet({ words: owner.words, publicClient: proxy.publicClient, ...config }) }
}

async function expectWhole(sotto) {
  expect(await sotto.getHistory()).toEqual(history)
  expect(await world.available(sotto)).toBe(275n)
}

const refuse = (code, message, status) => ({ error: { code, message }, status })
const hexRange = (from, to) => `[${numberToHex(from)}, ${numberToHex(to)}]`

test.each([
  [
    'Infura, too many results',
    async ({ logs }) => (await logs()).length > 2 && refuse(-32005, 'query returned more than 2 results'),
  ],
  ['Infura, too wide', ({ span }) => span > 20 && refuse(-32602, 'range is too wide')],
  [
    'Alchemy',
    ({ from, span }) =>
      span > 10 && refuse(-32600, `this block range should work: ${hexRange(from, from + 9)}`, 400),
  ],
  ['QuickNode', ({ span }) => span > 5 && refuse(-32614, 'eth_getLogs is limited to a 5 range', 413)],
  [
    'reth, suggesting the range that failed',
    ({ from, to, span }) => span > 3 && refuse(-32602, `retry with the range ${from}-${to}`),
  ],
  ['geth', ({ span }) => span > 7 && refuse(-32000, 'exceed maximum block range: 7')],
  ['a bare "invalid params", down to one block', ({ span }) => span > 1 && refuse(-32602, 'invalid params')],
])('syncs through the limits of %s', async (_, limit) => {
  let refusals = 0
  const { sotto } = await restoreThrough(
    onLogs(async (range) => {
      const refusal = await limit(range)
      if (refusal) refusals++
      return refusal || undefined
    }),
  )
  await expectWhole(sotto)
  expect(refusals).toBeGreaterThan(0)
})

test('waits as long as Retry-After says, and keeps its range', async () => {
  let allowedAt
  const spans = []
  const { sotto } = await restoreThrough(
    onLogs(({ span }) => {
      allowedAt ??= Date.now() + 990
      spans.push(span)
      if (Date.now() < allowedAt) return { ...refuse(429, 'slow down', 429), headers: { 'retry-after': '1' } }
    }),
  )
  await expectWhole(sotto)
  expect(spans).toEqual([spans[0], spans[0]])
})

test.each(['project ID request rate exceeded', '15/second request limit reached'])(
  'takes "%s" for a rate limit, and keeps its range',
  async (message) => {
    const spans = []
    const limit = onLogs(({ span }) => (spans.push(span) === 1 ? refuse(-32005, message) : undefined))
    await expectWhole((await restoreThrough(limit)).sotto)
    expect(spans).toEqual([spans[0], spans[0]])
  },
)

test.each([
  ['the first', (logs) => logs.slice(1)],
  ['a middle', (logs) => logs.toSpliced(2, 1)],
  ['the last', (logs) => logs.slice(0, -1)],
  ['every', () => []],
])('mends a silent gap at %s record', async (_, omit) => {
  let asked = 0
  const { sotto } = await restoreThrough(
    onLogs(async ({ logs }) => (asked++ < 2 ? { result: omit(await logs()) } : undefined)),
  )
  await expectWhole(sotto)
})

const flip = (data, at) => data.slice(0, at) + (data[at] === '0' ? '1' : '0') + data.slice(at + 1)

const lies = {
  'leaves out the spend': (logs) => logs.filter((log) => log.transactionHash !== history[1].txHash),
  'alters one byte of a ciphertext': (logs) =>
    logs.map((log, i) => (i === 0 ? { ...log, data: flip(log.data, 600) } : log)),
  'sends garbage': (logs) => logs.map((log) => ({ ...log, data: log.data.slice(0, 140) })),
}

test.each(Object.keys(lies))('never believes a node that %s, and turns to another', async (name) => {
  const store = memoryStore()
  const lie = onLogs(async ({ logs }) => ({ result: lies[name](await logs()) }))
  expect(await codeOf((await restoreThrough(lie, { store })).sotto.getBalances())).toMatch(
    /SOURCE_INCOMPLETE|MALFORMED_RECORD/,
  )
  await expectWhole((await restoreThrough(lie, { store, rpcUrls: [world.devnet.rpcUrl] })).sotto)
})

test('names pruned history, and gets it from another node', async () => {
  const pruned = onLogs(() => refuse(4444, 'pruned history unavailable'))
  expect(await codeOf((await restoreThrough(pruned)).sotto.sync())).toBe('HISTORY_PRUNED')
  await expectWhole((await restoreThrough(pruned, { rpcUrls: [world.devnet.rpcUrl] })).sotto)
})

test('names a node that is down, and works through another', async () => {
  const down = () => refuse(-32603, 'unavailable', 503)
  expect(await codeOf((await restoreThrough(down)).sotto.sync())).toBe('RPC_FAILED')
  await expectWhole((await restoreThrough(down, { rpcUrls: [world.devnet.rpcUrl] })).sotto)
})

test("keeps its place when a load balancer's nodes disagree about the head", async () => {
  const behind = numberToHex(history[1].blockNumber - 1n)
  let heads = 0
  const { sotto } = await restoreThrough((call, forward) =>
    call.method === 'eth_getBlockByNumber' && call.params[0] === 'latest' && heads++ % 2 === 1
      ? forward({ ...call, params: [behind, false] })
      : undefined,
  )
  for (let i = 0; i < 3; i++) await expectWhole(sotto)
})

test('carries on from where an interrupted sync stopped', async () => {
  const limit = onLogs(({ span }) => (span > 10 ? refuse(-32602, 'too wide') : undefined))
  const { sotto, proxy } = await restoreThrough(limit)
  const stop = new AbortController()
  const onProgress = ({ done, total }) => done > total / 2 && stop.abort()
  expect(await codeOf(sotto.sync({ onProgress, signal: stop.signal }))).toBe('ABORTED')
  const reached = Number(
    proxy.calls.splice(0).findLast(({ method }) => method === 'eth_getLogs').params[0].toBlock,
  )
  await expectWhole(sotto)
  expect(Number(proxy.calls.find(({ method }) => method === 'eth_getLogs').params[0].fromBlock)).toBe(
    reached + 1,
  )
})

test('asks the same questions as a wallet that owns nothing', async () => {
  const [own, other] = [await restoreThrough(), await restoreThrough(undefined, { words: undefined })]
  for (const { sotto } of [own, other]) await sotto.getBalances().then(() => sotto.getHistory())
  const questions = ({ proxy }) => proxy.calls.map(({ method, params }) => [method, params])
  expect(questions(own)).toEqual(questions(other))
})

test('checks the chain and the vault first', async () => {
  const { sotto } = await restoreThrough(({ method }) =>
    method === 'eth_chainId' ? { result: '0x1' } : undefined,
  )
  expect(await codeOf(sotto.sync())).toBe('WRONG_CHAIN')
  for (const vault of [world.token, world.devnet.accounts[1].address])
    expect(await codeOf(world.wallet({ vault }).sync())).toBe('NOT_A_VAULT')
})

test('refuses development keys on a chain that is not local', async () => {
  const mainnet = ({ method }) => (method === 'eth_chainId' ? { result: '0x1' } : undefined)
  const { sotto } = await restoreThrough(mainnet, { chainId: 1 })
  expect(await codeOf(sotto.deposit({ token: world.token, amount: 1n }))).toBe('DEVELOPMENT_KEYS')
  expect(await codeOf(sotto.transfer({ token: world.token, amount: 1n, to: owner.getAddress() }))).toBe(
    'DEVELOPMENT_KEYS',
  )
})

test.each([true, false])('starts at a birthday (the node has old state: %s)', async (isArchive) => {
  const birthday = history[0].blockNumber
  const forgetful = ({ method, params }) =>
    !isArchive && method === 'eth_call' && Number(params[1]) < birthday
      ? refuse(-32000, 'missing trie node')
      : undefined
  const { sotto, proxy } = await restoreThrough(forgetful, { birthday })
  expect((await sotto.getHistory()).map(({ amount }) => amount)).toEqual([5n])
  expect(
    Number(proxy.calls.find(({ method }) => method === 'eth_getLogs').params[0].fromBlock) ===
      Number(birthday),
  ).toBe(isArchive)
  expect((await sotto.diagnose()).filter(({ ok }) => !ok)).toEqual([])
})

test('a deposit outlasts a node that shows its block before its receipt', async () => {
  let asked = 0
  const late = ({ method }) =>
    method === 'eth_getTransactionReceipt' && asked++ < 4 ? { result: null } : undefined
  const { sotto } = await restoreThrough(late, { words: undefined })
  expect((await sotto.deposit({ token: NATIVE, amount: 5n })).credited).toBe(5n)
})
