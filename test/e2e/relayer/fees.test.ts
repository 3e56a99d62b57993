import { hashApiKey } from '@sotto/relayer'
import { NATIVE, type Quote, type SpendParameters, type Submitter } from '@sotto/sdk'
import { allow } from '@sotto/sdk/compliance'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { type Address, concat, type Hex, parseGwei, toHex } from 'viem'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { costOf, workloadOf } from '../../../packages/relayer/src/fees/cost.js'
import { freshAddress, GOLD, openPool, type Pool, prove, until, type Wallet } from './pool.fixture.js'

const OP_STACK_ORACLE = '0x420000000000000000000000000000000000000F'
const ARB_GAS_INFO = '0x000000000000000000000000000000000000006C'
const feed = freshAddress()
let pool: Pool
let relayer: Awaited<ReturnType<Pool['relayer']>>
let payer: Wallet

/** Code that answers every call with these words. */
const answering = (...words: bigint[]): Hex =>
  concat([
    ...words.map((word, i) =>
      concat(['0x7f', toHex(word, { size: 32 }), '0x60', toHex(32 * i, { size: 1 }), '0x52']),
    ),
    '0x60',
    toHex(32 * words.length, { size: 1 }),
    '0x5ff3',
  ])
const quote = (token: Address, more = {}) =>
  relayer.ask('/v1/quotes', { token, joinsplits: ['open-transfer'], ...more })
const feeIn = async (token: Address) => BigInt((await quote(token)).fee)
const paying = (submitter: Submitter) => pool.wallet({ keys: payer.keys, store: payer.store, submitter })
const altering = (change: (fee: NonNullable<Quote['fee']>) => Quote['fee']) =>
  paying({
    ...relayer.submitter,
    quote: async (asked) => ({ fee: change((await relayer.submitter.quote(asked)).fee!) }),
  })
const transfer = (): SpendParameters => ({
  token: pool.tokens.GOLD,
  payments: [{ to: payer.address, amount: GOLD }],
})

/** Holds the next base fee still, so that quotes can be compared. */
async function setBaseFee(gwei: string) {
  await pool.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) })
  await pool.client.mine({ blocks: 1 })
  const price = parseGwei(gwei) + (await pool.reader.estimateMaxPriorityFeePerGas())
  await until(async () => (await feeIn(NATIVE)) === (436_000n * price * 120n) / 100n)
}

beforeAll(async () => {
  pool = await openPool()
  relayer = await pool.relayer({
    prices: { [pool.tokens.GOLD]: '2.5', [pool.tokens.USD]: { feed } },
    sponsors: [{ name: 'app', keyHash: hashApiKey('key'), budget: '0.0015' }],
    quoteSeconds: 10,
  })
  payer = pool.wallet()
  await pool.fund(payer, Array(24).fill(10n * GOLD))
})
beforeEach(() => setBaseFee('1'))
afterAll(async () => {
  await relayer?.stop()
  await pool?.stop()
})

test("converts gas at the operator's price, and charges double for an hour", async () => {
  const wei = await feeIn(NATIVE)
  expect(await feeIn(pool.tokens.GOLD)).toBe((wei * 5n) / 2n)
  const long = await quote(NATIVE, { validFor: 3600 })
  expect([BigInt(long.fee), long.expiresAt > Date.now() / 1000 + 3590]).toEqual([2n * wei, true])
  expect(await quote(pool.tokens.BOND)).toMatchObject({ status: 422, code: 'FEE_TOKEN_REFUSED' })
})

test('takes a price from a feed while it is fresh', async () => {
  const now = BigInt(Math.floor(Date.now() / 1000))
  await pool.client.setCode({
    address: feed,
    bytecode: answering(8n, 3000n * 10n ** 8n, 0n, now - 100_000n, 0n),
  })
  expect((await quote(pool.tokens.USD)).error.message).toContain('has no fresh price')
  await pool.client.setCode({ address: feed, bytecode: answering(8n, 3000n * 10n ** 8n, 0n, now, 0n) })
  const [wei, usd] = [await feeIn(NATIVE), await feeIn(pool.tokens.USD)]
  expect(Number(usd)).toBe(Math.ceil((Number(wei) * 3000) / 1e12))
})

test.each([
  // This oracle gives the same figure for the operator's fee, which is then a constant.
  ['the OP Stack', OP_STACK_ORACLE, answering(2048n * 10n ** 12n), 2724n + 2048n],
  ['Arbitrum', ARB_GAS_INFO, answering(0n, 10n ** 12n, 0n, 0n, 0n, 0n), 2724n],
] as const)('adds the data fee of %s', async (_, address, bytecode, units) => {
  const plain = await feeIn(NATIVE)
  await pool.client.setCode({ address, bytecode })
  await until(async () => (await feeIn(NATIVE)) === plain + (units * 10n ** 12n * 120n) / 100n)
  await pool.client.setCode({ address, bytecode: '0x' })
  await until(async () => (await feeIn(NATIVE)) === plain)
})

test('refuses a fee that is short, or is paid to another', async () => {
  const short = await prove(
    altering((fee) => ({ ...fee, amount: fee.amount - 1n })),
    transfer(),
  )
  expect(await relayer.submit(short)).toMatchObject({
    status: 402,
    error: { message: expect.stringContaining('and the fee is') },
  })
  const elsewhere = await prove(
    altering((fee) => ({ ...fee, to: payer.address })),
    transfer(),
  )
  expect((await relayer.submit(elsewhere)).error).toMatchObject({
    code: 'FEE_TOO_LOW',
    message: 'It pays this relayer no fee.',
  })
  const payout = await prove(
    altering((fee) => ({ ...fee, to: freshAddress() })),
    { token: pool.tokens.GOLD, payouts: [{ to: freshAddress(), amount: GOLD }] },
  )
  expect((await relayer.submit(payout)).code).toBe('FEE_TOO_LOW')
})

test('honours a quote until it expires, though gas has risen', async () => {
  const [inTime, late] = [
    await prove(paying(relayer.submitter), transfer()),
    await prove(paying(relayer.submitter), transfer()),
  ]
  // A rate is reused for a moment. The next one holds for the whole of its ten seconds.
  const used = await quote(pool.tokens.GOLD)
  await until(async () => (await quote(pool.tokens.GOLD)).expiresAt > used.expiresAt)
  await setBaseFee('20')
  const { expiresAt } = await quote(pool.tokens.GOLD)
  await relayer.reaches((await relayer.submit(inTime)).id, 'landed')
  await until(async () => Date.now() / 1000 > expiresAt + 1)
  expect((await relayer.submit(late)).code).toBe('FEE_TOO_LOW')
})

test('lets a sponsor pay, up to its budget', async () => {
  const sponsored = paying(relayerSubmitter({ url: relayer.url, apiKey: 'key', maxFee: 0n }))
  const [first, second] = [await prove(sponsored, transfer()), await prove(sponsored, transfer())]
  expect((await relayer.submit(first)).code).toBe('FEE_TOO_LOW')
  expect((await relayer.ask('/v1/operations', first, { authorization: 'Bearer other' })).code).toBe(
    'ACCESS_DENIED',
  )
  const { id } = await sponsored.submitter!.submit(first)
  await relayer.reaches(id!, 'landed')
  await expect(sponsored.submitter!.submit(second)).rejects.toMatchObject({ code: 'BUDGET_SPENT' })
  await expect(sponsored.estimateSpend(transfer())).rejects.toMatchObject({ code: 'BUDGET_SPENT' })
})

test('prices each circuit, when full, near what it really costs alone', async () => {
  const owner = pool.wallet({ client: pool.client })
  await allow(owner, { token: pool.tokens.BOND, address: owner.address })
  for (const token of [pool.tokens.GOLD, pool.tokens.BOND]) {
    await pool.fund(owner, Array(20).fill(100n), token)
    const pay = (count: number, amount: bigint, memo?: string) => ({
      token,
      payments: Array(count).fill({ to: owner.address, amount, memo }),
    })
    for (const parameters of [pay(1, 1550n), pay(1, 150n), pay(15, 10n, 'x'.repeat(1000))]) {
      const proved = await prove(owner, parameters)
      const { gas } = await owner.simulateOperation(proved)
      const ratio = Number(costOf(workloadOf(proved.operation)).gas) / Number(gas)

      expect(ratio).toBeGreaterThan(1)
      expect(ratio).toBeLessThan(1.3)
    }
  }
})
