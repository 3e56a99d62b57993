import { deposit, executePlan, parsePlan, serializePlan, transfer } from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import { allow, createAuditorKeys, createPolicy, freeze } from '@sotto/sdk/compliance'
import { transfer as pay, runRecipe } from '@sotto/sdk/recipes'
import {
  createPaymentRequest,
  executeClaim,
  executeClaimLink,
  getClaimLinks,
  getRequestPayments,
  planClaim,
  planClaimLink,
  planRequestPayment,
} from '@sotto/sdk/settlement'
import { describe, expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { device, publicBalance, SENDS, standInRelayer } from './device.fixture.js'

const world = useWorld()

async function setUp(amounts, fee) {
  const relayer = fee === undefined ? undefined : standInRelayer(world, fee)
  const [payer, payee] = [await world.funded(amounts, { submitter: relayer }), world.wallet()]
  const plan = (amount, options) =>
    payer.planSpend({ token: world.token, payments: [{ to: payee.getAddress(), amount }], ...options })
  return { payer, payee, relayer, plan }
}

const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

describe('a plan', () => {
  test('pays once, whether it is executed twice at once, later, or from its JSON on another device', async () => {
    const { payer, payee, plan } = await setUp([100n], 2n)
    const planned = await plan(30n)
    expect(planned).toMatchObject({
      amount: 30n,
      relayerFee: 2n,
      transactions: 1,
      becomesPublic: [],
      warnings: [],
    })
    expect(parsePlan(serializePlan(planned))).toEqual(planned)

    const outcomes = await Promise.all([0, 1].map(() => payer.executePlan({ plan: planned })))
    outcomes.push(
      await world.wallet({ words: payer.words }).executePlan({ plan: parsePlan(serializePlan(planned)) }),
    )
    expect(outcomes.map(({ resumed }) => resumed)).toEqual([false, true, true])
    for (const outcome of outcomes)
      expect(outcome).toMatchObject({ amount: 30n, fees: 2n, txHash: outcomes[0].txHash })
    expect(await world.available(payee)).toBe(30n)
    expect(codesOf(await plan(30n))).toEqual(['REPEATS_PAYMENT'])
  })

  test('pays once from two devices at once, though one has seen a note that would suit it better', async () => {
    const { payer, payee, relayer, plan } = await setUp([100n], 0n)
    const planned = await plan(30n)
    relayer.lose = 'request'
    await expect(payer.executePlan({ plan: planned })).rejects.toThrow('lost')
    await payer.deposit({ token: world.token, amount: 31n })
    relayer.lose = undefined
    await world.wallet({ words: payer.words, submitter: relayer }).executePlan({ plan: planned })
    await expect(relayer.send(relayer.held[0])).rejects.toThrow('AlreadySpent')
    expect(await world.available(payee)).toBe(30n)
  })

  test('of "all" moves what was reviewed, and not what has arrived since', async () => {
    const { payer, payee, plan } = await setUp([20n])
    const planned = await plan('all')
    await payer.deposit({ token: world.token, amount: 40n })
    expect(await payer.executePlan({ plan: planned })).toMatchObject({ amount: 20n })
    expect([await world.available(payee), await world.available(payer)]).toEqual([20n, 40n])
  })

  test.each([
    ['falls', 30n, 960n],
    ['rises a little', 48n, 952n],
  ])('of "all" leaves nothing behind when the fee %s, and says what arrived', async (_, fee, arrives) => {
    const { payer, payee, relayer, plan } = await setUp([1000n], 40n)
    const planned = await plan('all')
    relayer.fee = fee
    expect(await payer.executePlan({ plan: planned })).toMatchObject({
      amount: arrives,
      fees: 1000n - arrives,
    })
    expect([await world.available(payee), await world.available(payer)]).toEqual([arrives, 0n])
  })

  test.each([100n, 'all'])(
    'of %s is stale, with nothing sent, once the fee has risen by more than a quarter',
    async (amount) => {
      const { payer, relayer, plan } = await setUp([1000n], 40n)
      const planned = await plan(amount)
      relayer.fee = 51n
      expect(await codeOf(payer.executePlan({ plan: planned }))).toBe('PLAN_STALE')
      expect(await payer.getOperations()).toEqual([])
    },
  )

  test('is stale for another wallet, and where an account would show that it did not name', async () => {
    const { payer, plan } = await setUp([100n], 1n)
    const planned = await plan(10n)
    expect(await codeOf((await world.funded([100n])).executePlan({ plan: planned }))).toBe('PLAN_STALE')
    expect(await codeOf(world.wallet({ words: payer.words }).executePlan({ plan: planned }))).toBe(
      'PLAN_STALE',
    )
  })

  test('that is made again after a lost answer takes up the first', async () => {
    const { payer, payee, relayer, plan } = await setUp([100n], 1n)
    relayer.lose = 'answer'
    const first = await plan('all')
    await expect(payer.executePlan({ plan: first })).rejects.toThrow('lost')
    const second = await plan('all')
    expect([second.id, second.amount, second.transactions, codesOf(second)]).toEqual([
      first.id,
      99n,
      0,
      ['TAKES_UP_EARLIER'],
    ])
    expect(await payer.executePlan({ plan: second })).toMatchObject({ resumed: true, amount: 99n })
    expect(await world.available(payee)).toBe(99n)
  })

  test('takes up a transfer that had no plan and no key', async () => {
    const { payer, payee, relayer, plan } = await setUp([100n], 0n)
    relayer.lose = 'request'
    await expect(payer.transfer({ token: world.token, to: payee.getAddress(), amount: 10n })).rejects.toThrow(
      'lost',
    )
    relayer.lose = undefined
    const planned = await plan(10n)
    for (let i = 0; i < 2; i++)
      expect(await payer.executePlan({ plan: planned })).toMatchObject({ resumed: true })
    expect(await world.available(payee)).toBe(10n)
  })
})

test('in a restored wallet, a key that paid something else is refused', async () => {
  const { payer, payee } = await setUp([100n])
  const payment = {
    token: world.token,
    to: payee.getAddress(),
    amount: 10n,
    memo: 'Invoice 17',
    idempotencyKey: 'one',
  }
  const { txHash } = await payer.transfer(payment)
  const restored = world.wallet({ words: payer.words })
  for (const change of [
    { amount: 11n },
    { to: world.wallet().getAddress() },
    { memo: 'Invoice 18' },
    { token: world.devnet.tokens.USD },
  ])
    expect(await codeOf(restored.transfer({ ...payment, ...change }))).toBe('IDEMPOTENCY_CONFLICT')
  expect(await restored.transfer(payment)).toMatchObject({ txHash, resumed: true })
})

describe('no merge is paid for', () => {
  test('on the way to 15 relayed payments, which no operation holds', async () => {
    const { payer, payee } = await setUp([100n, 100n, 100n], 1n)
    const payments = Array.from({ length: 15 }, () => ({ to: payee.getAddress(), amount: 1n }))
    await expect(payer.spend({ token: world.token, payments })).rejects.toThrow('at most 14 payments')
    expect(await payer.getOperations()).toEqual([])
  })

  test("on the way to a payment that the merge's fee would leave short", async () => {
    const { payer, payee, plan } = await setUp(Array(17).fill(10n), 3n)
    await expect(
      payer.transfer({ token: world.token, to: payee.getAddress(), amount: 166n }),
    ).rejects.toMatchObject({ code: 'INSUFFICIENT_BALANCE', facts: { needed: 172n, available: 170n } })
    expect(await payer.getOperations()).toEqual([])
    expect(await plan(164n)).toMatchObject({ transactions: 2, relayerFee: 6n })
  })
})

describe('a payment whose relayer is down', () => {
  async function stuck() {
    const parts = await setUp([100n], 1n)
    parts.relayer.lose = 'request'
    await expect(parts.payer.executePlan({ plan: await parts.plan(30n) })).rejects.toThrow('lost')
    parts.relayer.isDown = true
    return { ...parts, id: (await parts.payer.getOperations())[0].id }
  }

  test('stays pending when it cannot be cancelled, and a late cancel says that it was paid', async () => {
    const { payer, relayer, id } = await stuck()
    await expect(payer.cancelOperation({ id })).rejects.toThrow('down')
    expect(await payer.getOperations()).toMatchObject([{ id, status: 'pending' }])
    const txHash = await relayer.send(relayer.held[0])
    await expect(payer.cancelOperation({ id })).rejects.toMatchObject({
      code: 'ALREADY_SPENT',
      message: expect.stringContaining('the payment was made'),
      facts: { txHash },
    })
  })

  test('says why it cannot be submitted again, and that a release does not end it', async () => {
    const { payer, id } = await stuck()
    await expect(payer.resubmitOperation({ id })).rejects.toThrow('lost')
    await payer.releaseOperation({ id })
    expect(await payer.getOperations()).toMatchObject([{ status: 'failed', mayStillLand: true }])
  })
})

test('a token that was bound later names the notes that it spends, and frozen ones are not available', async () => {
  const { client } = world.devnet
  const { address: token } = await deployContract(client, 'TestToken', ['Fund', 'FUND', 2])
  await client.writeContract({
    abi: testTokenAbi,
    address: token,
    functionName: 'mint',
    args: [client.account.address, 100n],
  })
  const [holder, payee] = [world.wallet(), world.wallet()]
  await holder.deposit({ token, amount: 40n })
  await createPolicy(holder, { token, auditorKey: createAuditorKeys().publicKey, list: 'allowlist' })
  for (const each of [holder, payee]) await allow(holder, { token, address: each.getAddress() })
  await holder.deposit({ token, amount: 60n })

  const [open, regulated] = await holder.getBalances()
  const asked = { token, payments: [{ to: payee.getAddress(), amount: 10n }] }
  expect(await holder.planSpend(asked)).toMatchObject({
    asset: { assetId: open.assetId },
    warnings: [{ code: 'OTHER_NOTES_HELD', facts: { used: 'open' } }],
  })
  expect(await holder.planSpend({ ...asked, assetId: regulated.assetId })).toMatchObject({
    becomesPublic: ['account', 'token'],
    warnings: [],
  })

  await freeze(holder, { token, address: holder.getAddress() })
  expect(await holder.getBalance({ token })).toEqual({
    available: 40n,
    pending: 0n,
    reserved: 0n,
    frozen: 60n,
  })
  expect((await holder.getBalances())[1].refusal.rule).toBe('frozen')
})

test('a payment request says that it is paid, in a restored wallet too, and a second payment is grave', async () => {
  const { payer, payee } = await setUp([100n])
  const request = () => createPaymentRequest(payee, { token: world.token, amount: 10n, memo: 'Rent' })
  const { link } = await request()
  const plans = await Promise.all([0, 1].map(() => planRequestPayment(payer, { link })))
  for (const plan of plans) await payer.executePlan({ plan })
  expect(await world.available(payee)).toBe(10n)

  const restored = world.wallet({ words: payer.words })
  expect(await getRequestPayments(restored, { link })).toMatchObject([{ amount: 10n }])
  expect(await getRequestPayments(restored, await request())).toEqual([])
  const plan = await planRequestPayment(restored, { link })
  await expect(restored.executePlan({ plan })).rejects.toMatchObject({
    code: 'WARNING_NOT_ACCEPTED',
    facts: { warning: 'REQUEST_PAID' },
  })
  await restored.executePlan({ plan, accept: ['REQUEST_PAID'] })
  expect(await world.available(payee)).toBe(20n)
})

describe('a claim link', () => {
  test('is made once after a lost answer, and a claim that was interrupted does not lock it', async () => {
    const { payer, payee, relayer } = await setUp([1000n], 40n)
    const make = async () =>
      executeClaimLink(payer, { plan: await planClaimLink(payer, { token: world.token, amount: 500n }) })
    relayer.lose = 'answer'
    await expect(make()).rejects.toThrow('lost')
    const { link, resumed } = await make()
    expect([resumed, (await getClaimLinks(payer)).length]).toEqual([true, 1])

    const guest = device(world, { words: payee.words })
    let sotto = guest.open({ submitter: relayer })
    relayer.lose = 'request'
    await expect(executeClaim(sotto, { link, plan: await planClaim(sotto, { link }) })).rejects.toThrow(
      'lost',
    )
    sotto = guest.open({ submitter: relayer })
    const plan = await planClaim(sotto, { link })
    Object.assign(relayer, { lose: undefined, fee: 45n })
    expect([
      plan.amount,
      (await executeClaim(sotto, { link, plan })).amount,
      await world.available(payee),
    ]).toEqual([460n, 455n, 455n])
  })

  test("that is worth less than a relayer's fee is warned of, and can be claimed with an account", async () => {
    const { payer, payee, relayer } = await setUp([100n], 10n)
    const plan = await planClaimLink(payer, { token: world.token, amount: 5n })
    expect(codesOf(plan)).toEqual(['LINK_BELOW_FEE'])
    const { link } = await executeClaimLink(payer, { plan })
    await expect(planClaim({ ...payee, submitter: relayer }, { link })).rejects.toMatchObject({
      code: 'INSUFFICIENT_BALANCE',
      facts: { needsAccount: true },
    })
    expect(await executeClaim(payee, { link, plan: await planClaim(payee, { link }) })).toMatchObject({
      amount: 5n,
      fees: 0n,
    })
  })
})

test('a recipe whose answer was lost is run once, and another that is like it is no repeat', async () => {
  const owner = device(world)
  let sotto = owner.open()
  await sotto.deposit({ token: world.token, amount: 100n })
  const [first, second] = [6, 7].map((i) => world.devnet.accounts[i].address)
  const tip = (to) =>
    runRecipe(sotto, {
      inputs: [{ token: world.token, amount: 10n }],
      recipe: pay({ token: world.token, to, amount: 4n }),
    })
  owner.meddle = async (call, forward) => {
    if (!SENDS.test(call.method)) return call.method === 'eth_getTransactionByHash' ? null : forward()
    await world.devnet.client.waitForTransactionReceipt({ hash: await forward(), checkReplacement: false })
    owner.stepsLeft = 0
    throw new Error('The answer was lost.')
  }
  await expect(tip(first)).rejects.toThrow('killed')
  owner.meddle = undefined
  sotto = owner.open()
  expect([(await tip(second)).resumed, (await tip(first)).resumed]).toEqual([undefined, true])
  expect([await publicBalance(world, first), await publicBalance(world, second)]).toEqual([4n, 4n])
})

test('a rehearsal throws what the real run would, and otherwise changes nothing', async () => {
  const { payer, payee, relayer, plan } = await setUp([100n], 1n)
  const planned = await plan(30n)
  const before = await world.devnet.client.getBlockNumber({ cacheTime: 0 })
  await payer.rehearse((context) => executePlan(context, { plan: planned }))
  await expect(payer.rehearse((context) => context.executePlan({ plan: planned }))).rejects.toThrow(
    'not a function',
  )
  await payer.rehearse((context) => deposit(context, { token: world.token, amount: 1n }))
  expect(
    await codeOf(
      payer.rehearse((context) =>
        transfer(context, { token: world.token, to: payee.getAddress(), amount: 100n }),
      ),
    ),
  ).toBe('INSUFFICIENT_BALANCE')
  expect([
    await payer.getOperations(),
    relayer.held,
    await world.devnet.client.getBlockNumber({ cacheTime: 0 }),
  ]).toEqual([[], [], before])
})
