import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { NATIVE, type ProvedOperation } from '@sotto/sdk'
import { createWalletClient, encodeFunctionData, type Hex, http, parseEther, parseGwei } from 'viem'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { drain, freshAddress, GOLD, openPool, type Pool, prove, until, type Wallet } from './pool.fixture.js'
import { rpcProxy } from './proxies.fixture.js'

const BURN_GAS = 2
const dataDir = mkdtempSync(join(tmpdir(), 'sotto-relayer-'))
let pool: Pool
let rpc: Awaited<ReturnType<typeof rpcProxy>>
let relayer: Awaited<ReturnType<Pool['relayer']>>
let payer: Wallet
let forwarder: Awaited<ReturnType<typeof deployContract>>

const sender = () => pool.accounts[1]!.address
const withdrawal = (to = freshAddress(), wallet = payer) =>
  prove(wallet, { token: NATIVE, payouts: [{ to, amount: GOLD / 2n }] })
const accept = async (proved: ProvedOperation): Promise<Hex> => {
  const answer = await relayer.submit(proved)
  expect(answer).toMatchObject({ status: 200 })
  return answer.id
}
const pooled = async () =>
  Object.values((await pool.client.getTxpoolContent()).pending).flatMap((byNonce) => Object.values(byNonce))
const inPool = () => until(async () => (await pooled())[0])
const mine = () => pool.client.mine({ blocks: 1 })
const start = () =>
  pool.relayer({
    client: createWalletClient({ account: pool.accounts[1]!.account, transport: http(rpc.url) }),
    customAdapters: [forwarder],
    repriceSeconds: 2,
    batchWindowMs: 0,
    quoteSeconds: 3600,
    dataDir,
  })

/** For a test that leaves a note barred or reserved, which the shared wallet would pick again. */
async function ownWallet(notes = 1) {
  const owner = pool.wallet({ submitter: payer.submitter })
  await pool.fund(owner, Array(notes).fill(GOLD), NATIVE)
  return owner
}

/** Lands ahead of whatever the relayer has in the pool. */
async function overtake(call: { to: Hex; data: Hex }) {
  await pool.client.sendTransaction({
    ...call,
    gas: 1_000_000n,
    maxFeePerGas: parseGwei('900'),
    maxPriorityFeePerGas: parseGwei('800'),
  })
  await mine()
}

beforeAll(async () => {
  pool = await openPool()
  rpc = await rpcProxy(pool.rpcUrl)
  forwarder = await deployContract(pool.client, 'Forwarder')
  relayer = await start()
  payer = pool.wallet({
    submitter: { ...relayer.submitter, quote: (asked) => relayer.submitter.quote(asked) },
  })
  await pool.fund(payer, Array(60).fill(GOLD), NATIVE)
})
// A test may end with a transaction in flight, which the next would take for its own.
afterEach(async () => {
  rpc.meddle = undefined
  await pool.client.setAutomine(true)
  await drain(pool, relayer)
})
afterAll(async () => {
  await relayer?.stop()
  rpc?.stop()
  await pool?.stop()
  rmSync(dataDir, { recursive: true })
})

test('sends the same operation once, however often and however many at a time submit it', async () => {
  const proved = await withdrawal()
  const nonce = await pool.reader.getTransactionCount({ address: sender() })
  const ids = await Promise.all([proved, proved, proved].map(accept))
  expect(new Set(ids).size).toBe(1)
  const { txHash } = await relayer.reaches(ids[0]!, 'landed')
  expect(await relayer.submit(proved)).toMatchObject({ id: ids[0], state: 'landed', txHash })
  expect(await pool.reader.getTransactionCount({ address: sender() })).toBe(nonce + 1)
})

test('leaves no gap in its nonces when a send fails, or its answer is lost', async () => {
  const [first, second] = [await withdrawal(), await withdrawal()]
  let sends = 0
  rpc.meddle = ({ method }, forward) => {
    if (method !== 'eth_sendRawTransaction' || ++sends > 4) return undefined
    return sends < 4
      ? { error: { code: -32000, message: 'txpool is full' } }
      : forward().then(() => 'hang up' as const)
  }
  const ids = [await accept(first), await accept(second)]
  for (const id of ids) await relayer.reaches(id, 'landed')
  expect(sends).toBeGreaterThan(3)
  await until(async () => Object.keys((await pool.client.getTxpoolContent()).queued).length === 0)
})

test('sends again a transaction that was evicted', async () => {
  const proved = await withdrawal()
  await pool.client.setAutomine(false)
  const id = await accept(proved)
  await inPool()
  await pool.client.request({ method: 'anvil_dropAllTransactions' } as never)
  await inPool()
  await mine()
  await relayer.reaches(id, 'landed')
})

test('raises the price of a transaction that the base fee has passed', async () => {
  const proved = await withdrawal()
  await pool.client.setAutomine(false)
  const id = await accept(proved)
  const { nonce } = await inPool()
  const baseFeePerGas = parseGwei('100')
  const { txHash } = await until(async () => {
    await pool.client.setNextBlockBaseFeePerGas({ baseFeePerGas })
    await mine()
    const status = await relayer.ask(`/v1/operations/${id}`)
    return status.state === 'landed' && status
  })
  const landed = await pool.reader.getTransaction({ hash: txHash })
  expect([landed.nonce, landed.maxFeePerGas! > baseFeePerGas]).toEqual([Number(nonce), true])
  await pool.client.setNextBlockBaseFeePerGas({ baseFeePerGas: 1n })
  await mine()
})

test('says so when it is out of gas money, and carries on when it is funded', async () => {
  const proved = await withdrawal()
  await pool.client.setBalance({ address: sender(), value: 1000n })
  await until(async () => (await relayer.ask('/ready')).funded === false)
  await until(async () => (await relayer.ask('/v1/quotes', { token: NATIVE })).status === 503)
  await expect(relayer.submitter.submit(proved)).rejects.toMatchObject({ code: 'RELAYER_OUT_OF_GAS' })
  await pool.client.setBalance({ address: sender(), value: parseEther('100') })
  await until(async () => (await relayer.submit(proved)).id).then((id) => relayer.reaches(id, 'landed'))
})

test('reports the landing when another relayer sends the same operation first', async () => {
  const proved = await withdrawal()
  const cancelled = () => relayer.metric('transactions_total{event="cancelled"}')
  const before = await cancelled()
  rpc.meddle = ({ method }) => (method === 'eth_sendRawTransaction' ? 'hang up' : undefined)
  const id = await accept(proved)
  await relayer.reaches(id, 'sent')
  const { txHash } = await pool.wallet({ client: pool.client }).submitOperation(proved)
  expect(await relayer.reaches(id, 'landed', 'failed')).toMatchObject({ state: 'landed', txHash })

  // Its own transaction would now pay for nothing, so it gives the nonce to an empty one.
  await until(async () => (await cancelled()) > before)
  const nonce = await pool.reader.getTransactionCount({ address: sender() })
  rpc.meddle = undefined
  await until(async () => (await pool.reader.getTransactionCount({ address: sender() })) > nonce)
  expect((await pool.reader.getBlock()).gasUsed).toBe(21_000n)
})

test('lands the rest of a batch when one operation passes simulation and then burns its gas', async () => {
  const recipient = await deployContract(pool.client, 'MockRecipient')
  const proved = [
    await withdrawal(),
    await withdrawal(recipient.address, await ownWallet()),
    await withdrawal(),
  ]
  await relayer.stop()
  relayer = await pool.relayer({ dataDir, batchSize: 3, batchWindowMs: 60_000 })
  await pool.client.setAutomine(false)
  const ids = await Promise.all(proved.map(accept))
  await inPool()
  await overtake({
    to: recipient.address,
    data: encodeFunctionData({ abi: recipient.abi, functionName: 'setFault', args: [BURN_GAS] }),
  })

  const [before, burner, after] = await Promise.all(ids.map((id) => relayer.reaches(id, 'landed', 'failed')))
  expect([before.state, burner.state, after.state, after.txHash]).toEqual([
    'landed',
    'failed',
    'landed',
    before.txHash,
  ])
  expect(burner.reason.code).toBe('CONTRACT_REVERTED')
  await pool.client.setAutomine(true)
  await pool.client.writeContract({ ...recipient, functionName: 'setFault', args: [0] })
  expect(await relayer.submit(proved[1]!)).toMatchObject({ code: 'NOTE_PENDING' })
  await relayer.stop()
  relayer = await start()
})

test('keeps what it accepted across a restart, and refuses a second operation on the same note', async () => {
  const owner = await ownWallet()
  const [first, second] = [
    await withdrawal(undefined, owner),
    await withdrawal(undefined, pool.wallet({ keys: owner.keys, submitter: payer.submitter })),
  ]
  rpc.meddle = ({ method }) => (method === 'eth_sendRawTransaction' ? 'hang up' : undefined)
  const id = await accept(first)
  expect(await relayer.submit(second)).toMatchObject({ status: 409, code: 'NOTE_PENDING' })
  await relayer.stop()
  rpc.meddle = undefined
  relayer = await start()
  await relayer.reaches(id, 'landed')
  expect(await relayer.submit(second)).toMatchObject({ status: 409, code: 'ALREADY_SPENT' })
})

test('sends again what a reorganisation removed', async () => {
  const to = freshAddress()
  const proved = await withdrawal(to)
  const snapshot = await pool.client.snapshot()
  const id = await accept(proved)
  await relayer.reaches(id, 'landed')
  await pool.client.revert({ id: snapshot })
  await pool.client.mine({ blocks: 2 })
  await until(async () => (await pool.reader.getBalance({ address: to })) > 0n)
  const blockNumber = String(await pool.reader.getBlockNumber())
  await until(async () => (await relayer.ask(`/v1/operations/${id}`)).blockNumber === blockNumber)
})

test('relays through an approved adapter only, and tries once a call that reverts on chain', async () => {
  const { keys, store } = await ownWallet(6)
  const through = (to: Hex) =>
    pool.wallet({
      keys,
      store,
      client: pool.client,
      submitter: relayer.submitter.through({
        to,
        gas: 50_000n,
        encode: (operation) =>
          encodeFunctionData({ abi: forwarder.abi, functionName: 'forward', args: [pool.vault, operation] }),
      }),
    })
  const withdraw = (to: Hex) => through(to).withdraw({ token: NATIVE, to: freshAddress(), amount: GOLD / 2n })
  const { txHash } = await withdraw(forwarder.address)
  expect((await pool.reader.getTransaction({ hash: txHash })).to).toBe(forwarder.address.toLowerCase())
  await expect(withdraw(pool.tokens.GOLD)).rejects.toMatchObject({
    code: 'RELAYER_REFUSED',
    message: expect.stringContaining('has not approved'),
  })

  await pool.client.setAutomine(false)
  const outcome = withdraw(forwarder.address).catch((error) => error)
  await inPool()
  await overtake({
    to: forwarder.address,
    data: encodeFunctionData({ abi: forwarder.abi, functionName: 'setFault', args: [BURN_GAS] }),
  })
  expect(await outcome).toMatchObject({
    code: 'OPERATION_FAILED',
    message: expect.stringContaining('passed simulation, and then reverted'),
  })
})

test('ends as expired what cannot be sent before its deadline', async () => {
  const owner = await ownWallet()
  const proved = await withdrawal(undefined, owner)
  rpc.meddle = ({ method }) => (method === 'eth_sendRawTransaction' ? 'hang up' : undefined)
  const id = await accept(proved)
  await pool.client.increaseTime({ seconds: 1000 })
  await mine()
  expect(await relayer.reaches(id, 'expired', 'failed', 'landed')).toMatchObject({
    state: 'expired',
    reason: { code: 'OPERATION_EXPIRED' },
  })
})
