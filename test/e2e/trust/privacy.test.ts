// docs/security.md's tables, held against real calldata and real request logs.

import { decodeAddress } from '@sotto/protocol/internal'
import { vaultAbi } from '@sotto/sdk/abis'
import { allow, issue } from '@sotto/sdk/compliance'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { planClaimLink } from '@sotto/sdk/settlement'
import { decodeFunctionData, toHex } from 'viem'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { startProxy } from '../../support/proxy.fixture.js'
import { freshAddress, GOLD, openPool } from '../relayer/pool.fixture.js'
import { serve } from '../relayer/proxies.fixture.js'
import { transcriptOf } from './chain.fixture.js'

const AMOUNT = 0x1a2b3c4d5e6f7788n
const MEMO = 'invoice seventeen'
let pool, relayer, token

beforeAll(async () => {
  pool = await openPool()
  relayer = await pool.relayer({ batchWindowMs: 0 })
  token = pool.tokens.GOLD
})
afterAll(async () => {
  await relayer.stop()
  await pool.stop()
})

const bare = (value) => (typeof value === 'string' ? value : toHex(value)).replace(/^0x0*/, '').toLowerCase()
const ownerKeyOf = ({ address }) => decodeAddress(address).ownerKey

/** The names of the secrets that show in `text`, in hexadecimal or in decimal. */
const shownIn = (text, secrets) =>
  Object.keys(secrets).filter((name) =>
    [bare(secrets[name]), String(secrets[name])].some((form) => text.toLowerCase().includes(form)),
  )

async function onChain({ txHash: hash }) {
  const [{ input, from }, { logs }] = [
    await pool.reader.getTransaction({ hash }),
    await pool.reader.getTransactionReceipt({ hash }),
  ]
  return from + input + logs.map(({ address, topics, data }) => address + topics.join('') + data).join('')
}

test('a node is asked the same by a wallet that pays through a relayer as by one that holds nothing and only syncs', async () => {
  const [spenderNode, readerNode] = [await startProxy(pool.rpcUrl), await startProxy(pool.rpcUrl)]
  const reader = pool.wallet({ client: readerNode.publicClient })
  const spender = pool.wallet({ client: spenderNode.publicClient, submitter: relayer.submitter })
  await pool.fund(spender, [100n * GOLD])
  await reader.sync()
  const plan = await spender.planSpend({ token, payouts: [{ to: freshAddress(), amount: AMOUNT }] })
  await spender.executePlan({ plan })
  await reader.sync()
  await spender.pay({ rows: [{ token, to: pool.wallet().address, amount: AMOUNT }], idempotencyKey: 'run' })
  await reader.sync()
  expect(transcriptOf(spenderNode)).toEqual(transcriptOf(readerNode))
})

test('an open token: what the chain and the relayer see of a deposit, a transfer and a withdrawal', async () => {
  let heard = ''
  const tap = await serve(async (request, response) => {
    const body = request.method === 'POST' ? Buffer.concat(await request.toArray()).toString() : undefined
    heard += request.url + (body ?? '')
    const answer = await fetch(relayer.url + request.url, { method: request.method, body })
    response.writeHead(answer.status, { 'content-type': 'application/json' }).end(await answer.text())
  })
  onTestFinished(tap.stop)
  const [payer, payee, exit] = [
    pool.wallet({ submitter: relayerSubmitter({ url: tap.url }) }),
    pool.wallet(),
    freshAddress(),
  ]
  const secrets = {
    account: pool.client.account.address,
    token,
    deposited: 100n * GOLD + 77n,
    amount: AMOUNT,
    payer: ownerKeyOf(payer),
    payee: ownerKeyOf(payee),
    memo: toHex(MEMO),
    exit,
  }
  const deposit = await pool
    .wallet({ client: pool.client })
    .deposit({ token, to: payer.address, amount: secrets.deposited })
  expect(shownIn(await onChain(deposit), secrets)).toEqual(['account', 'token', 'deposited'])

  const transfer = await payer.transfer({ token, to: payee.address, amount: AMOUNT, memo: MEMO })
  expect(shownIn(await onChain(transfer), secrets)).toEqual([])
  expect(shownIn(heard, secrets)).toEqual(['token'])
  const { input } = await pool.reader.getTransaction({ hash: transfer.txHash })
  expect(decodeFunctionData({ abi: vaultAbi, data: input }).args[0][0].deadline % 300n).toBe(0n)

  const withdrawal = await payer.withdraw({ token, to: exit, amount: AMOUNT })
  expect(shownIn(await onChain(withdrawal), secrets)).toEqual(['token', 'amount', 'exit'])
  expect(shownIn(heard, secrets)).toEqual(['token', 'amount', 'exit'])
})

test('a regulated token: a deposit shows its owner key, and a node is asked only what a balance asks', async () => {
  const { token } = pool.bond
  const [spenderNode, readerNode] = [await startProxy(pool.rpcUrl), await startProxy(pool.rpcUrl)]
  const payer = pool.wallet({ client: spenderNode.publicClient, submitter: relayer.submitter })
  const [payee, issuer] = [
    pool.wallet({ client: readerNode.publicClient }),
    pool.wallet({ client: pool.client }),
  ]
  const secrets = { amount: AMOUNT, payer: ownerKeyOf(payer), payee: ownerKeyOf(payee), memo: toHex(MEMO) }
  await allow(issuer, { token, address: [payer.address, payee.address] })
  const deposit = await issue(issuer, { token, to: payer.address, amount: 2n * AMOUNT + 9n, mint: true })
  expect(shownIn(await onChain(deposit), secrets)).toEqual(['payer'])
  await payee.getBalances()
  const transfer = await payer.transfer({ token, to: payee.address, amount: AMOUNT, memo: MEMO })
  await payee.getBalances()
  expect(shownIn(await onChain(transfer), secrets)).toEqual([])
  expect(transcriptOf(spenderNode)).toEqual(transcriptOf(readerNode))
})

test.each([
  [900, 300n],
  [3600, 300n],
  [86_400, 3600n],
  [30 * 86_400, 86_400n],
])('a deadline %i s ahead lies on a grid of %i s, and never later than asked', async (validFor, step) => {
  const wallet = pool.wallet()
  await pool.fund(wallet, [5n])
  const { operation } = await wallet.prepareOperation({
    token,
    validFor,
    payments: [{ to: wallet.address, amount: 1n }],
  })
  const now = Math.max(Date.now() / 1000, Number((await pool.reader.getBlock()).timestamp))
  expect(operation.deadline % step).toBe(0n)
  expect(operation.deadline).toBeLessThanOrEqual(now + validFor)
})

test('the plan of a bound link says that its claim will show its funding', async () => {
  const wallet = pool.wallet({ client: pool.client })
  await pool.fund(wallet, [5n])
  const { warnings } = await planClaimLink(wallet, { token, amount: 1n, boundTo: freshAddress() })
  expect(warnings.map(({ code }) => code)).toEqual(['LINK_SHOWS_FUNDING'])
})
