import { readdirSync, statSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { checkDeployment, NATIVE } from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { concat, numberToHex, pad } from 'viem'
import { beforeAll, expect, test } from 'vitest'
import { readFinalBlock } from '../../../packages/sdk/src/vault/readHead.js'
import { onLogs, startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { accountOn, isView, OUTSIDE } from './chain.fixture.js'

const world = useWorld()
let owner, token

beforeAll(async () => {
  token = world.token
  owner = await world.funded([1000n, 20n])
  await owner.deposit({ token: NATIVE, amount: 300n })
  await owner.deposit({ token: world.devnet.tokens.USD, amount: 7n })
})

async function behind(answer, config) {
  const { publicClient } = await startProxy(world.devnet.rpcUrl, answer)
  return world.wallet({ words: owner.words, publicClient, ...config })
}

const withdrawal = (to = OUTSIDE, of = token) => ({ token: of, payouts: [{ to, amount: 100n }] })
const fees = (bps) => (call) =>
  isView(call, 'fees') ? { result: concat([pad(numberToHex(bps)), pad(numberToHex(bps))]) } : undefined

test.each([101, 65_535])(
  'a fee of %i basis points is not believed, and the balance is still shown',
  async (bps) => {
    const wallet = await behind(fees(bps))
    const refusal = { code: 'RPC_FAILED', facts: { bps } }
    await expect(wallet.withdraw({ token, to: OUTSIDE, amount: 'all' })).rejects.toMatchObject(refusal)
    await expect(wallet.planDeposit({ token, amount: 5n })).rejects.toMatchObject(refusal)
    expect(await world.available(wallet)).toBe(1020n)
  },
)

test('the highest fee that the vault allows is believed, and a spare node is asked in place of a liar', async () => {
  expect((await (await behind(fees(100))).planSpend(withdrawal())).protocolFee).toBe(1n)
  const spared = await behind(fees(65_535), { rpcUrls: [world.devnet.rpcUrl] })
  expect((await spared.planSpend(withdrawal())).protocolFee).toBe(0n)
})

test('a gas price that would burn the account is not signed', async () => {
  const node = await startProxy(world.devnet.rpcUrl, ({ method }) => {
    if (method === 'eth_fillTransaction') return { error: { code: -32601, message: 'Method not found' } }
    return method === 'eth_maxPriorityFeePerGas' ? { result: numberToHex(10n ** 14n) } : undefined
  })
  const wallet = world.wallet({ client: accountOn(world.devnet, node) })
  expect(await codeOf(wallet.deposit({ token: NATIVE, amount: 1n }))).toBe('NETWORK_FEE_TOO_HIGH')
  expect(node.calls.map(({ method }) => method)).not.toContain('eth_sendRawTransaction')
})

test('off a local chain, a block from next year sets no deadline', async () => {
  const wallet = await behind(async (call, forward) => {
    if (
      call.method === 'eth_call' &&
      call.params[0].data.length === 10 &&
      call.params[0].to !== world.devnet.vault
    )
      return { result: pad('0x00') }
    if (call.method !== 'eth_getBlockByNumber') return undefined
    const { result } = await forward(call)
    return { result: { ...result, timestamp: numberToHex(Number(result.timestamp) + 365 * 86_400) } }
  })
  wallet.cache.deployment = Promise.resolve({ ...(await checkDeployment(owner)), isLocal: false })
  await expect(wallet.prepareOperation(withdrawal())).rejects.toMatchObject({
    code: 'RPC_FAILED',
    facts: { lead: expect.any(Number) },
  })
})

test('logs that come doubled and backwards are sorted', async () => {
  const wallet = await behind(
    onLogs(async ({ logs }) => ({ result: [...(await logs()), ...(await logs())].reverse() })),
  )
  expect(await wallet.getHistory()).toEqual(await owner.getHistory())
})

test.each([
  [{ result: null }, 0n],
  [{ error: { code: -32602, message: 'invalid argument 0: hex string without 0x prefix' } }, 0n],
  [{ error: { code: -32000, message: 'finalized block not found' } }, 0n],
  [{ error: { code: -32000, message: 'upstream timed out' } }, 'RPC_FAILED'],
  [{ status: 503, error: { code: -32603, message: 'try again' } }, 'RPC_FAILED'],
])('asked for the finalized block, a node that answers %j gives %s', async (answer, expected) => {
  const wallet = await behind(({ params }) => (params?.[0] === 'finalized' ? answer : undefined))
  const final = readFinalBlock(wallet, { isLocal: false, confirmations: 3 }, { block: 100n })
  expect(
    await final.then(
      ({ block }) => block,
      ({ code }) => code,
    ),
  ).toBe(expected)
})

test("a withdrawal to one of Sotto's contracts, to a token or to WETH is refused", async () => {
  const { deployment, tokens } = world.devnet
  const wallet = world.wallet({
    words: owner.words,
    contracts: deployment.contracts,
    tokens: { ART: tokens.ART },
  })
  const weth = '0x4200000000000000000000000000000000000006'
  for (const to of [...Object.values(deployment.contracts), tokens.ART, tokens.USD, weth])
    for (const asked of [withdrawal(to), withdrawal(to, NATIVE)]) {
      expect(await codeOf(wallet.planSpend(asked))).toBe('INVALID_RECIPIENT')
      expect(await codeOf(wallet.spend(asked))).toBe('INVALID_RECIPIENT')
    }
  expect(await codeOf(wallet.planSpend(withdrawal()))).toBe('no error')
})

test("a birthday past the chain's head is an error, to the doctor too", async () => {
  const head = await world.devnet.client.getBlockNumber({ cacheTime: 0 })
  const wallet = world.wallet({ words: owner.words, birthday: head + 2n })
  expect(await codeOf(wallet.getBalances())).toBe('BIRTHDAY_NOT_REACHED')
  expect((await wallet.diagnose()).find(({ name }) => name === 'store').ok).toBe(false)
  expect(await world.wallet({ birthday: head + 1n }).getBalances()).toEqual([])
})

test.each([0, 0.5, 0.99])('a LevelDB table cut to %d of its length is rebuilt', async (share) => {
  const folder = join(world.folder(), 'store')
  const repairs = []
  const wallet = world.wallet({
    words: owner.words,
    store: levelStore(folder, { onWarning: (text) => repairs.push(text) }),
  })
  await wallet.sync()
  await wallet.sync()
  const tables = readdirSync(folder)
    .filter((name) => name.endsWith('.ldb'))
    .map((name) => join(folder, name))
  for (const table of tables) truncateSync(table, Math.floor(statSync(table).size * share))
  expect(await world.available(wallet)).toBe(1020n)
  expect(repairs).toHaveLength(1)
})

test("a node's own damaged database is not taken for the wallet's", async () => {
  const repairs = []
  const store = levelStore(join(world.folder(), 'store'), { onWarning: (text) => repairs.push(text) })
  const fault = new Error('IO error: /data/000123.sst: No such file or directory')
  await expect(store.exclusive(() => Promise.reject(fault))).rejects.toBe(fault)
  expect(repairs).toEqual([])
})
