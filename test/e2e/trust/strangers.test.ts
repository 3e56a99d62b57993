import { testTokenAbi } from '@sotto/sdk/abis'
import { lookUpTokens, moveFunds } from '@sotto/sdk/internal'
import { relayerErrors } from '@sotto/sdk/relayer/wire'
import { expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { write } from './chain.fixture.js'

const MILLION = 1_000_000n
const world = useWorld()

async function sendJunk(to, symbol) {
  const { client } = world.devnet
  const { address } = await deployContract(client, 'TestToken', [symbol, symbol, 0])
  await write(world.devnet, 'mint', [client.account.address, 1n], { abi: testTokenAbi, address })
  await world.wallet().deposit({ token: address, to, amount: 1n })
  return address
}

const planAll = (wallet) =>
  wallet.planSpend({ token: world.token, payments: [{ to: world.wallet().getAddress(), amount: 'all' }] })

test("a stranger's tokens take no symbol from a named one, and in numbers are not read at all", async () => {
  const { tokens, accounts, rpcUrl } = world.devnet
  const node = await startProxy(rpcUrl)
  const wallet = world.wallet({ client: accounts[4].client, publicClient: node.publicClient })
  const lookup = () => lookUpTokens(wallet, { named: [['USD', tokens.USD]] })
  const junk = [await sendJunk(wallet.getAddress(), 'usd')]
  const seen = await lookup().seenBy(wallet, {})
  expect(seen.map(({ token }) => token)).toContain(junk[0])
  expect((await lookup().find('usd', { seen })).token).toBe(tokens.USD)
  const twins = [...seen, { token: tokens.GOLD, symbol: 'USD' }]
  expect(await codeOf(lookUpTokens(wallet).find('usd', { seen: twins }))).toBe('TOKEN_SYMBOL_AMBIGUOUS')

  for (let i = 0; i < 8; i++) junk.push(await sendJunk(wallet.getAddress(), `J${i}`))
  node.calls.length = 0
  await lookup().seenBy(wallet, {})
  const asked = JSON.stringify(node.calls).toLowerCase()
  expect(junk.filter((token) => asked.includes(token.toLowerCase()))).toEqual([])
  expect((await lookup().find(junk[1])).symbol).toBe('J0')
})

test('"all" leaves dust that would take more transactions, and says so', async () => {
  const wallet = await world.funded([100n * MILLION, ...Array(39).fill(1n)])
  expect(await planAll(wallet)).toMatchObject({
    transactions: 1,
    amount: 100n * MILLION + 15n,
    warnings: [{ code: 'DUST_LEFT', facts: { notes: 24, value: '24' } }],
  })
  expect(await planAll(await world.funded(Array(20).fill(1n)))).toMatchObject({
    transactions: 2,
    amount: 20n,
    warnings: [],
  })
})

test('through a relayer, "all" leaves notes that are worth less than the larger circuit costs', async () => {
  const to = world.wallet().getAddress()
  const quote = async ({ shape }) => ({ fee: { amount: BigInt(10 * shape.inputs), to } })
  const wallet = await world.funded([1000n, 900n, 50n, 50n], { submitter: { quote, submit: expect.fail } })
  expect(await planAll(wallet)).toMatchObject({ amount: 1880n, warnings: [{ code: 'DUST_LEFT' }] })
})

test('a limit on the fee that two notes would not meet does not stop "all" of many', async () => {
  const to = world.wallet().getAddress()
  async function quote({ amount }) {
    if (amount < 500n) throw relayerErrors.FEE_TOO_HIGH('Too high.', { fee: 25n })
    return { fee: { amount: 25n, to } }
  }
  const wallet = await world.funded(Array(6).fill(100n), { submitter: { quote, submit: expect.fail } })
  expect((await planAll(wallet)).amount).toBe(575n)
})

test("a move takes a named token's largest notes first, a stranger's token last, and no dust", async () => {
  const [old, fresh] = [world.wallet({ tokens: { USD: world.devnet.tokens.USD } }), world.wallet()]
  const junk = await sendJunk(old.getAddress(), 'FIRST')
  const token = world.devnet.tokens.USD
  await old.deposit({
    token,
    recipients: [...Array(39).fill(1n), 100n * MILLION].map((amount) => ({ amount })),
  })
  const { txHashes, dust, refusals } = await moveFunds(old, { to: fresh.getAddress() })
  expect([txHashes.length, dust.size, refusals.size]).toEqual([2, 1, 0])
  expect((await fresh.getHistory()).reverse().map(({ asset, amount }) => [asset.token, amount])).toEqual([
    [token, 100n * MILLION + 15n],
    [junk, 1n],
  ])
})
