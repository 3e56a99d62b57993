import { once } from 'node:events'
import { connect } from 'node:net'
import { NATIVE } from '@sotto/sdk'
import { readRollupPrices } from '@sotto/sdk/internal'
import { createPublicClient, custom, getAddress, numberToHex, pad, toFunctionSelector } from 'viem'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { returning } from '../../support/contracts.fixture.js'
import { freshAddress, GOLD, openPool, prove, until } from '../relayer/pool.fixture.js'
import { rpcProxy } from '../relayer/proxies.fixture.js'
import { accountOn } from './chain.fixture.js'
import { deployTrex } from './trex.fixture.js'

const ARB_GAS_INFO = '0x000000000000000000000000000000000000006C'
const feed = freshAddress()
let pool, node, relayer, fund

const words = (...values) => `0x${values.map((value) => pad(numberToHex(value)).slice(2)).join('')}`

beforeAll(async () => {
  pool = await openPool()
  fund = await deployTrex(pool)
  node = await rpcProxy(pool.rpcUrl)
  relayer = await pool.relayer({
    client: accountOn(pool, node, 1),
    prices: { [fund.address]: '1', [pool.tokens.USD]: { feed } },
    requestsPerSecond: 1000,
    batchWindowMs: 0,
  })
})
beforeEach(() => {
  node.meddle = undefined
})
afterAll(async () => {
  await relayer.stop()
  node.stop()
  await pool.stop()
})

async function provedPayouts(count) {
  const wallet = pool.wallet({ submitter: relayer.submitter })
  await pool.fund(wallet, [GOLD], NATIVE)
  return prove(wallet, {
    token: NATIVE,
    payouts: Array.from({ length: count }, () => ({ to: freshAddress(), amount: 5n })),
  })
}

test('an ERC-3643 token: a missing identity is named, and a payout is sent alone, at a fee that covers it', async () => {
  const [token, exit, relaying] = [fund.address, getAddress(freshAddress()), pool.accounts[1].address]
  const lacks = (missingIdentity) => ({ code: 'CONTRACT_REVERTED', facts: { missingIdentity } })
  const own = pool.wallet({ client: pool.client })
  const relayed = pool.wallet({ keys: own.keys, store: own.store, submitter: relayer.submitter })
  for (const holder of [pool.client.account.address, relaying]) await fund.admit(holder)
  await fund.call('mint', pool.client.account.address, 10n * GOLD)
  await expect(own.deposit({ token, amount: GOLD })).rejects.toMatchObject(lacks(pool.vault))
  await fund.admit(pool.vault)
  await own.deposit({ token, amount: GOLD })

  const withdrawal = { token, to: exit, amount: 5n }
  await expect(own.planSpend({ token, payouts: [withdrawal] })).rejects.toMatchObject(lacks(exit))
  await expect(own.withdraw(withdrawal)).rejects.toMatchObject(lacks(exit))
  await expect(relayed.withdraw(withdrawal)).rejects.toThrow(`${exit} has no verified identity`)

  await fund.admit(exit)
  const { txHash: hash } = await relayed.withdraw(withdrawal)
  const { gasUsed, effectiveGasPrice } = await pool.reader.getTransactionReceipt({ hash })
  expect(await pool.balanceOf(exit, token)).toBe(5n)
  expect(gasUsed).toBeGreaterThan(750_000n)
  expect(await pool.balanceOf(relaying, token)).toBeGreaterThan(gasUsed * effectiveGasPrice)
})

test('stalled uploads hold up no submission, even from the same address', async () => {
  const proved = await provedPayouts(1)
  const stalled = Array.from({ length: 270 }, () => connect(Number(new URL(relayer.url).port), '127.0.0.1'))
  onTestFinished(() => stalled.map((socket) => socket.destroy()))
  const answers = stalled.map((socket) => {
    socket.write('POST /v1/operations HTTP/1.1\r\nHost: relayer\r\nContent-Length: 1000\r\n\r\n{')
    return once(socket, 'data')
  })
  await Promise.any(answers)
  const { id, status } = await relayer.submit(proved)
  expect(status).toBe(200)
  await relayer.reaches(id, 'landed')
})

test('one caller cannot hold every place for a document', async () => {
  const stalled = Array.from({ length: 5 }, () => connect(Number(new URL(relayer.url).port), '127.0.0.1'))
  onTestFinished(() => stalled.map((socket) => socket.destroy()))
  const answers = stalled.map((socket, i) => {
    socket.write(
      `PUT /v1/documents/${`${i}`.repeat(64)} HTTP/1.1\r\nHost: relayer\r\nContent-Length: 1000\r\n\r\n.`,
    )
    return once(socket, 'data')
  })
  expect(String(await Promise.any(answers))).toMatch(/^HTTP\/1.1 429/)
})

test('a relayer whose clock is an hour fast sends a fresh operation', async () => {
  const proved = await provedPayouts(1)
  const { now } = Date
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 3_600_000)
  onTestFinished(() => clock.mockRestore())
  const { id, status } = await relayer.submit(proved)
  expect(status).toBe(200)
  await relayer.reaches(id, 'landed')
})

test("on Arbitrum, the data that a node's estimate holds is not charged a second time", async () => {
  const feeNow = async () => BigInt((await relayer.ask('/v1/quotes', { token: NATIVE })).fee)
  const plain = await feeNow()
  await pool.client.setCode({ address: ARB_GAS_INFO, bytecode: returning(words(0, 10n ** 13n, 0, 0, 0, 0)) })
  onTestFinished(() => pool.client.setCode({ address: ARB_GAS_INFO, bytecode: '0x' }))
  await until(async () => (await feeNow()) > 10n * plain)
  node.meddle = async ({ method }, forward) =>
    method === 'eth_estimateGas'
      ? { result: numberToHex(BigInt((await forward()).result) + 5_000_000n) }
      : undefined
  const { id, status } = await relayer.submit(await provedPayouts(3))
  expect(status).toBe(200)
  await relayer.reaches(id, 'landed')
})

test("the OP Stack's operator fee is read as a constant and a price of gas, and is nothing before Isthmus", async () => {
  const oracle = (operatorFee) => {
    async function request({ method, params: [{ data }] }) {
      if (method === 'eth_getCode') return '0x00'
      return data.startsWith(toFunctionSelector('getOperatorFee(uint256)'))
        ? words(operatorFee(BigInt(`0x${data.slice(10)}`)))
        : words(2048)
    }
    return readRollupPrices(createPublicClient({ transport: custom({ request }, { retryCount: 0 }) }))
  }
  expect(await oracle((gas) => 500n + 7n * gas)).toMatchObject({
    perByte: 1n,
    perGas: 7n,
    perTransaction: 500n,
  })
  const reverts = () => {
    throw { code: 3, message: 'execution reverted' }
  }
  expect(await oracle(reverts)).toMatchObject({ perByte: 1n, perGas: 0n, perTransaction: 0n })
})

test('a daily price feed is stale after 27 hours, and not a few minutes after 24', async () => {
  async function quoteAt(age) {
    const { timestamp } = await pool.reader.getBlock()
    await pool.client.setCode({
      address: feed,
      bytecode: returning(words(8, 3000n * 10n ** 8n, 0, timestamp - age, 0)),
    })
    return relayer.ask('/v1/quotes', { token: pool.tokens.USD })
  }
  expect((await quoteAt(27n * 3600n)).code).toBe('FEE_TOKEN_REFUSED')
  expect((await quoteAt(24n * 3600n + 300n)).status).toBe(200)
})
