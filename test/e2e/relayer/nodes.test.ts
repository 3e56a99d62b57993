import type { RelayerOptions } from '@sotto/relayer'
import { NATIVE, signRegistration } from '@sotto/sdk'
import { registerThroughRelayer } from '@sotto/sdk/relayer'
import {
  concat,
  createWalletClient,
  formatEther,
  type Hex,
  http,
  parseEther,
  parseGwei,
  parseTransaction,
  toHex,
} from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest'
import { freshAddress, GOLD, openPool, type Pool, prove, until, type Wallet } from './pool.fixture.js'
import { type Meddle, rpcProxy } from './proxies.fixture.js'

// Ways in which public nodes differ from anvil.

const OP_STACK_ORACLE = '0x420000000000000000000000000000000000000F'
let pool: Pool
let rpc: Awaited<ReturnType<typeof rpcProxy>>
let relayer: Awaited<ReturnType<Pool['relayer']>>
let payer: Wallet

const start = (key: number, settings?: Partial<RelayerOptions>) =>
  pool.relayer({
    client: createWalletClient({ account: pool.accounts[key]!.account, transport: http(rpc.url) }),
    repriceSeconds: 2,
    batchWindowMs: 0,
    quoteSeconds: 3600,
    ...settings,
  })
const withdrawal = (wallet = payer) =>
  prove(wallet, { token: NATIVE, payouts: [{ to: freshAddress(), amount: GOLD / 2n }] })
const registration = () =>
  signRegistration(
    createWalletClient({ account: privateKeyToAccount(generatePrivateKey()), transport: http(pool.rpcUrl) }),
    { registry: pool.deployment.contracts.AddressRegistry!, address: payer.address },
  )
const mine = () => pool.client.mine({ blocks: 1 })
const failure = (message: string, more = {}) => ({ error: { code: -32000, message, ...more } })

/** Lists the distinct transactions that the relayer broadcasts from now on. */
function watchBroadcasts(meddle?: Meddle) {
  const sent: Hex[] = []
  rpc.meddle = (request, forward) => {
    const [raw] = (request.params ?? []) as [Hex]
    if (request.method === 'eth_sendRawTransaction' && !sent.includes(raw)) sent.push(raw)
    return meddle?.(request, forward)
  }
  return sent
}

beforeAll(async () => {
  pool = await openPool()
  rpc = await rpcProxy(pool.rpcUrl)
  relayer = await start(1)
  payer = pool.wallet({ submitter: relayer.submitter })
  await pool.fund(payer, Array(16).fill(GOLD), NATIVE)
})
afterEach(async () => {
  rpc.meddle = undefined
  await pool.client.setAutomine(true)
})
afterAll(async () => {
  await relayer?.stop()
  rpc?.stop()
  await pool?.stop()
})

test('prices and replaces a legacy transaction where blocks have no base fee', async () => {
  const proved = await withdrawal()
  await pool.client.setAutomine(false)
  const sent = watchBroadcasts(async ({ method }, forward) => {
    if (method === 'eth_gasPrice') return { result: toHex(parseGwei('8')) }
    if (method !== 'eth_getBlockByNumber') return undefined
    const { result } = (await forward()) as { result: object }
    return { result: { ...result, baseFeePerGas: undefined } }
  })
  const { id } = await relayer.submit(proved)
  await until(async () => sent.length > 1)
  await mine()
  const { txHash } = await relayer.reaches(id, 'landed')
  const [first, second] = sent.map((raw) => parseTransaction(raw))
  expect(first).toMatchObject({ type: 'legacy', chainId: pool.chain.id, gasPrice: parseGwei('8') })
  expect(second).toMatchObject({ type: 'legacy', nonce: first!.nonce, gasPrice: parseGwei('9') + 1n })
  expect((await pool.reader.getTransactionReceipt({ hash: txHash })).type).toBe('legacy')
})

test('carries on while geth answers that it is indexing for each hash that it lacks', async () => {
  const signed = await registration()
  await pool.client.setAutomine(false)
  // The first broadcast is lost, and so is each replacement: the oldest hash is the one that is mined.
  let sends = 0
  const sent = watchBroadcasts(async ({ method }, forward) => {
    if (method === 'eth_sendRawTransaction') return ++sends === 1 || sent.length > 1 ? 'hang up' : undefined
    if (method !== 'eth_getTransactionByHash' && method !== 'eth_getTransactionReceipt') return undefined
    return ((await forward()) as { result: unknown }).result
      ? undefined
      : failure('transaction indexing is in progress')
  })
  const landing = registerThroughRelayer(relayer.submitter, signed, { timeout: 30_000 })
  await until(async () => sent.length > 1, 20)
  await mine()
  expect((await landing).blockNumber).toBe(await pool.reader.getBlockNumber())
})

test('waits for the receipt of a slow call from a node that is behind', async () => {
  const signed = await registration()
  await pool.client.setAutomine(false)
  let lookUps = 0
  const sent = watchBroadcasts(({ method }) =>
    method === 'eth_getTransactionReceipt' && ++lookUps <= sent.length ? { result: null } : undefined,
  )
  const landing = registerThroughRelayer(relayer.submitter, signed, { timeout: 30_000 })
  await until(async () => sent.length > 1)
  await mine()
  expect((await landing).blockNumber).toBe(await pool.reader.getBlockNumber())
})

test("reads Nethermind's form of a refusal", async () => {
  const proved = await withdrawal()
  await pool.wallet({ client: pool.client }).submitOperation(proved)
  rpc.meddle = async ({ method }, forward) => {
    if (method !== 'eth_call') return undefined
    const { error } = (await forward()) as { error?: { data: Hex } }
    return error && failure('VM execution error.', { code: -32015, data: `Reverted ${error.data}` })
  }
  expect(await relayer.submit(proved)).toMatchObject({ status: 409, code: 'ALREADY_SPENT' })
})

test('sends the rest of the queue past a call that the node cannot estimate', async () => {
  const [signed, proved] = [await registration(), await withdrawal()]
  let estimates = 0
  rpc.meddle = ({ method }) =>
    method === 'eth_estimateGas' && ++estimates > 1 ? failure('execution aborted (timeout = 5s)') : undefined
  const landing = registerThroughRelayer(relayer.submitter, signed)
  await until(async () => estimates > 5)
  const { id } = await relayer.submit(proved)
  await until(async () => (await relayer.ask(`/v1/operations/${id}`)).state === 'landed', 20)
  rpc.meddle = undefined
  await landing
})

test("keeps back a rollup's data fee when it judges whether it can pay", async () => {
  const word = toHex(2048n * parseEther('1'), { size: 32 })
  await pool.client.setCode({ address: OP_STACK_ORACLE, bytecode: concat(['0x7f', word, '0x5f5260205ff3']) })
  await until(async () => (await relayer.ask('/ready')).funded === false, 20)
  await pool.client.setCode({ address: OP_STACK_ORACLE, bytecode: '0x' })
  await until(async () => (await relayer.ask('/ready')).funded)
})

test('needs no coins where gas is free', async () => {
  const zeroed = ['eth_getBalance']
  rpc.meddle = async ({ method }, forward) => {
    if (!zeroed.includes(method)) return undefined
    if (method !== 'eth_getBlockByNumber') return { result: '0x0' }
    return { result: { ...((await forward()) as { result: object }).result, baseFeePerGas: '0x0' } }
  }
  await until(async () => (await relayer.ask('/ready')).funded === false, 20)
  zeroed.push('eth_getBlockByNumber', 'eth_maxPriorityFeePerGas')
  await until(async () => (await relayer.ask('/ready')).funded, 20)
})

test('splits a batch that would offer more than the one coin that nodes allow', async () => {
  const batching = await start(3, { batchSize: 3, batchWindowMs: 1500 })
  onTestFinished(batching.stop)
  const owner = pool.wallet({ keys: payer.keys, store: payer.store, submitter: batching.submitter })
  const proved = [await withdrawal(owner), await withdrawal(owner), await withdrawal(owner)]
  onTestFinished(async () => {
    await pool.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('1') })
    await mine()
  })
  await pool.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('200') })
  await mine()
  const sent = watchBroadcasts()
  for (const { id } of await Promise.all(proved.map(batching.submit))) await batching.reaches(id, 'landed')
  const offers = sent.map((raw) => parseTransaction(raw)).map(({ gas, maxFeePerGas }) => gas! * maxFeePerGas!)
  expect(offers.filter((offer) => offer > parseEther('1'))).toEqual([])
  expect(offers.reduce((sum, offer) => sum + offer)).toBeGreaterThan(parseEther('1'))
})

test('keeps a transaction within what EIP-7825 and Arbitrum allow', async () => {
  await expect(start(4, { transactionGas: 2 ** 24 + 1 })).rejects.toMatchObject({
    code: 'RELAYER_MISCONFIGURED',
    message: expect.stringContaining('transactionGas'),
  })
  const { operation } = await withdrawal()
  const joinsplits = [1n, 2n, 3n].map((nullifier) => ({
    ...operation.joinsplits[0]!,
    nullifiers: [nullifier, 0n],
    ciphertexts: toHex(new Uint8Array(31_000)),
  }))
  expect((await relayer.submit({ operation: { ...operation, joinsplits } })).code).toBe('REQUEST_TOO_LARGE')
})

test('operations that cost more than a transaction may offer do not hold up the others', async () => {
  // The cap comes from one transaction's price, so the price must not fall afterwards.
  const sent = watchBroadcasts(async ({ method }, forward) => {
    if (method === 'eth_maxPriorityFeePerGas') return { result: toHex(parseGwei('1')) }
    if (method !== 'eth_getBlockByNumber') return undefined
    const { result } = (await forward()) as { result: object | null }
    return { result: result && { ...result, baseFeePerGas: toHex(parseGwei('2')) } }
  })
  await payer.withdraw({ token: NATIVE, to: freshAddress(), amount: GOLD / 2n })
  const { gas, maxFeePerGas } = parseTransaction(sent[0]!)
  const frugal = await start(5, { maxTransactionFee: formatEther(2n * gas! * maxFeePerGas!) })
  onTestFinished(frugal.stop)
  const wallet = pool.wallet({ submitter: frugal.submitter })
  await pool.fund(wallet, Array(6).fill(GOLD), NATIVE)
  for (let i = 0; i < 5; i++) {
    const payouts = Array.from({ length: 12 }, () => ({ to: freshAddress(), amount: 1n }))
    await wallet.submitOperation(await prove(wallet, { token: NATIVE, payouts }))
  }
  const to = freshAddress()
  await wallet.withdraw({ token: NATIVE, to, amount: 5n, timeout: 60_000 })
  expect([await pool.client.getBalance({ address: to }), sent.length]).toEqual([5n, 2])
})
