import { memoryStore, SottoError } from '@sotto/sdk'
import { assert, expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { publicBalance, standInRelayer } from '../plans/device.fixture.js'
import { amountsOf, countingRows, receivedBy, sentBy, valuesOf, withoutMining } from './busy.fixture.js'

const world = useWorld()

test('sends at once from one note share a split, and each keeps its own key, result and failure', async () => {
  const [sotto, payee] = [await world.funded([1000n]), world.wallet()]
  const sends = countingRows(world, payee, 17).map((row, i) => ({
    ...row,
    idempotencyKey: i % 2 ? `invoice ${i}` : undefined,
  }))
  const stop = new AbortController()
  const before = await sentBy(world.devnet)
  const results = await Promise.allSettled([
    ...sends.map((send) => sotto.transfer(send)),
    sotto.transfer(sends[1]),
    sotto.transfer({ ...sends[0], amount: 1001n }),
    sotto.transfer({
      ...sends[0],
      onProgress: ({ step }) => step === 'split' && assert.fail('A fault of its own'),
    }),
    sotto.transfer({
      ...sends[0],
      signal: stop.signal,
      onProgress: ({ step }) => step === 'split' && stop.abort(),
    }),
  ])
  expect(results.map(({ value, reason }) => value?.resumed ?? reason.code)).toEqual([
    ...sends.map(() => false),
    true,
    'INSUFFICIENT_BALANCE',
    'UNEXPECTED',
    'ABORTED',
  ])
  expect([await receivedBy(payee), (await sentBy(world.devnet)) - before]).toEqual([amountsOf(sends), 3])
  const { txHash } = results[3].value
  expect(await world.wallet({ words: sotto.words }).transfer(sends[3])).toMatchObject({
    txHash,
    resumed: true,
  })
})

test('no split is paid for on the way to sends whose own fees are refused', async () => {
  const relayer = standInRelayer(world, 1n)
  const tooHigh = new SottoError({ code: 'FEE_TOO_HIGH', message: 'Too high.', hint: '' })
  const quote = (asked) => (asked.amount < 20n ? Promise.reject(tooHigh) : relayer.quote(asked))
  const sotto = await world.funded([1000n], { submitter: { ...relayer, quote } })
  const sends = countingRows(world, sotto, 8).map((send) => codeOf(sotto.transfer(send)))
  expect([await Promise.all(sends), relayer.held]).toEqual([Array(8).fill('FEE_TOO_HIGH'), []])
})

test('a send that a free note covers does not wait behind one that waits for change', async () => {
  const stuck = {
    quote: async () => ({}),
    submit: async () => ({ id: 'kept' }),
    status: async () => ({ state: 'pending' }),
  }
  const store = memoryStore()
  const first = await world.funded([100n, 5n], { store, submitter: stuck })
  const paying = (amount, timeout) => ({
    token: world.token,
    to: world.wallet().getAddress(),
    amount,
    timeout,
  })
  expect(await codeOf(first.transfer(paying(10n, 1)))).toBe('WAIT_TIMEOUT')
  const sotto = world.wallet({ words: first.words, store })
  const stop = new AbortController()
  const large = codeOf(sotto.transfer({ ...paying(50n), signal: stop.signal }))
  await sotto.transfer(paying(5n, 60_000))
  stop.abort()
  expect(await large).toBe('ABORTED')
})

async function withdrawals() {
  const { client, accounts } = world.devnet
  const { address, abi } = await deployContract(client, 'OddToken')
  const write = (functionName, args, rest) =>
    client.writeContract({ address, abi, functionName, args, ...rest })
  await client.waitForTransactionReceipt({ hash: await write('mint', [client.account.address, 30n]) })
  const sotto = world.wallet({ client: accounts[1].client })
  await world.wallet().deposit({
    token: address,
    recipients: [10n, 10n, 10n].map((amount) => ({ to: sotto.getAddress(), amount })),
  })
  const payees = accounts.slice(5, 8).map((account) => account.address)
  return {
    bar: (rest) => write('setBlocked', [payees[1]], rest),
    begin: (rest) =>
      Promise.all(payees.map((to) => codeOf(sotto.withdraw({ token: address, to, amount: 10n, ...rest })))),
    paid: () => Promise.all(payees.map((to) => publicBalance(world, to, address))),
    left: () => valuesOf(sotto),
  }
}

test('an operation that would revert its batch fails alone', async () => {
  const { bar, begin, paid, left } = await withdrawals()
  await world.devnet.client.waitForTransactionReceipt({ hash: await bar() })
  expect(await begin()).toEqual(['no error', 'CONTRACT_REVERTED', 'no error'])
  expect([await paid(), await left()]).toEqual([[10n, 0n, 10n], [10n]])
})

test('and so does one that reverts it on chain', async () => {
  const { bar, begin, paid } = await withdrawals()
  const [ended] = await withoutMining(world.devnet, async (pooled) => {
    const results = begin()
    await pooled(1)
    await bar({ maxFeePerGas: 10n ** 12n, maxPriorityFeePerGas: 10n ** 12n })
    return [results]
  })
  expect([await ended, await paid()]).toEqual([
    ['no error', 'CONTRACT_REVERTED', 'no error'],
    [10n, 0n, 10n],
  ])
})

test('notes that are kept ready let sends start at once, and are not swept together', async () => {
  const [sotto, payee, { token }] = [await world.funded([1200n]), world.wallet(), world]
  const relayed = world.wallet({ words: sotto.words, submitter: standInRelayer(world, 2n) })
  expect(await relayed.estimateNotesReady({ token, count: 20 })).toEqual({
    transactions: 2,
    fees: 4n,
    notes: 20,
  })
  expect(await sotto.keepNotesReady({ token, count: 12 })).toMatchObject({ notes: 12 })
  expect(await valuesOf(sotto)).toEqual(Array(12).fill(100n))
  const sends = countingRows(world, payee, 3)
  const results = await Promise.all(sends.map((send) => sotto.transfer(send)))
  expect(new Set(results.map(({ txHash }) => txHash)).size).toBe(1)
  await sotto.transfer(sends[0])
  expect(await sotto.keepNotesReady({ token, count: 12 })).toEqual({ txHashes: [], notes: 12 })
  for (const count of [0, 257])
    expect(await codeOf(sotto.keepNotesReady({ token, count }))).toBe('INVALID_ARGUMENT')
})

test('merges go side by side, in as many transactions as the plan said', async () => {
  const [sotto, payee] = [await world.funded(Array(33).fill(10n)), world.wallet()]
  const plan = await sotto.planSpend({
    token: world.token,
    payments: [{ to: payee.getAddress(), amount: 'all' }],
  })
  const before = await sentBy(world.devnet)
  await sotto.executePlan({ plan })
  expect([plan.transactions, (await sentBy(world.devnet)) - before]).toEqual([2, 2])
  expect([await receivedBy(payee), (await sotto.getOperations()).length]).toEqual([[330n], 3])
})

test('an operation that is long past leaves the journal that every action reads, and its key still pays once', async () => {
  const restore = await world.fork()
  const [store, payee] = [memoryStore(), world.wallet()]
  const sotto = await world.funded([50n, 50n], { store })
  const [send] = countingRows(world, payee, 1).map((row) => ({ ...row, idempotencyKey: 'rent' }))
  const { txHash } = await sotto.transfer(send)
  await sotto.prepareOperation({ token: world.token, payments: [send], idempotencyKey: 'ticket' })
  const open = async () =>
    (await store.exclusive((database) => database.keys().all())).filter((key) => key.includes('/journal/'))
  expect(await open()).toHaveLength(2)
  await world.pass(2 * 3600)
  await sotto.sync()
  expect(await open()).toEqual([])

  const operations = await sotto.getOperations()
  expect(operations).toMatchObject([{ status: 'expired' }, { status: 'settled', txHash }])
  expect(await sotto.waitForOperation(operations[1])).toMatchObject({ status: 'settled' })
  expect(await sotto.transfer(send)).toMatchObject({ txHash, resumed: true })
  expect(await codeOf(sotto.transfer({ ...send, amount: 2n, idempotencyKey: 'ticket' }))).toBe(
    'IDEMPOTENCY_CONFLICT',
  )
  expect(await world.available(sotto)).toBe(99n)
  await restore()
})
