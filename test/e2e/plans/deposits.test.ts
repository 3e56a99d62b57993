import { NATIVE, parsePlan, serializePlan } from '@sotto/sdk'
import { startDevnet } from '@sotto/sdk/testing'
import { expect, onTestFinished, test } from 'vitest'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { device, SENDS } from './device.fixture.js'

const world = useWorld()
const asked = { token: NATIVE, amount: 50n }
const held = async (sotto) => (await sotto.getBalance(asked)).available

/** Loses one sending: its answer, or with `arrives` off the request itself, which is kept. */
function loseOnce(owner, arrives) {
  const lost = {}
  owner.meddle = async (call, forward) => {
    if (call.method === 'eth_getTransactionByHash') return null
    if (!SENDS.test(call.method)) return forward()
    owner.meddle = (next, onward) => (next.method === 'eth_getTransactionByHash' ? null : onward())
    lost.send = forward
    if (arrives) await forward()
    throw new Error('The connection was lost.')
  }
  return lost
}

const accounts = {
  'a key': () => world.devnet.client.account,
  'a browser wallet': () => world.devnet.client.account.address,
}

test('a plan deposits once, whether it is executed twice at once, or from its JSON with no journal', async () => {
  const sotto = world.wallet()
  const plan = await sotto.planDeposit({ token: world.token, amount: 50n })
  expect(plan).toMatchObject({ amount: 50n, transactions: 2, warnings: [] })
  const outcomes = await Promise.all([0, 1].map(() => sotto.executePlan({ plan })))
  outcomes.push(await world.wallet().executePlan({ plan: parsePlan(serializePlan(plan)) }))
  expect(outcomes).toMatchObject(
    [false, true, true].map((resumed) => ({ resumed, amount: 50n, txHash: outcomes[0].txHash })),
  )
  expect(await world.available(sotto)).toBe(50n)
})

test.each(Object.keys(accounts))(
  'from %s, a deposit whose answer was lost is not made again after a restart',
  async (kind) => {
    const owner = device(world, { account: accounts[kind]() })
    loseOnce(owner, true)
    expect(await codeOf(owner.open().deposit(asked))).toBe('WAIT_TIMEOUT')
    const sotto = owner.open()
    expect((await sotto.deposit(asked)).resumed).toBe(true)
    expect(await held(sotto)).toBe(50n)
    await sotto.deposit(asked)
    expect(await held(sotto)).toBe(100n)
  },
)

test('from a key, a deposit that no node got is sent again under its nonce, so that the first cannot follow', async () => {
  const owner = device(world)
  const [sotto, lost] = [owner.open(), loseOnce(owner, false)]
  expect(await codeOf(sotto.deposit(asked))).toBe('WAIT_TIMEOUT')
  expect(await sotto.getPendingDeposits()).toMatchObject([{ amount: 50n, txHash: undefined }])
  await sotto.deposit(asked)
  await expect(lost.send()).rejects.toThrow(/nonce too low|already imported/)
  expect([await held(sotto), await sotto.getPendingDeposits()]).toEqual([50n, []])
})

test('from a browser wallet, which may still hold the first request, a second needs its grave warning accepted', async () => {
  const owner = device(world, { account: accounts['a browser wallet']() })
  const sotto = owner.open()
  loseOnce(owner, false)
  expect(await codeOf(sotto.deposit(asked))).toBe('WAIT_TIMEOUT')
  const plan = await sotto.planDeposit(asked)
  expect(plan.warnings).toMatchObject([{ code: 'DEPOSIT_MAY_LAND', severity: 'grave' }])
  expect(await codeOf(sotto.executePlan({ plan }))).toBe('WARNING_NOT_ACCEPTED')
  await sotto.executePlan({ plan, accept: ['DEPOSIT_MAY_LAND'] })
  expect(await held(sotto)).toBe(50n)
})

test('a deposit that waits for a block is listed, and a repeat waits for that one', async () => {
  const { client } = world.devnet
  const sotto = world.wallet()
  await client.setAutomine(false)
  onTestFinished(() => client.setAutomine(true))
  for (let i = 0; i < 2; i++)
    expect(await codeOf(sotto.deposit({ ...asked, timeout: 1 }))).toBe('WAIT_TIMEOUT')
  expect(await sotto.getPendingDeposits()).toMatchObject([{ amount: 50n, txHash: expect.any(String) }])
  await client.mine({ blocks: 1 })
  await sotto.deposit(asked)
  expect(await held(sotto)).toBe(50n)
})

test('an attempt that can no longer land does not hide a later one that has', async () => {
  const owner = device(world)
  const sotto = owner.open()
  loseOnce(owner, false)
  expect(await codeOf(sotto.deposit(asked))).toBe('WAIT_TIMEOUT')
  await world.wallet().deposit(asked)
  loseOnce(owner, true)
  expect(await codeOf(sotto.deposit(asked))).toBe('WAIT_TIMEOUT')
  await sotto.deposit(asked)
  expect(await held(sotto)).toBe(50n)
})

test('a node that hides the deposit is not believed', async () => {
  const owner = device(world)
  const sotto = owner.open()
  const plan = await sotto.planDeposit(asked)
  await sotto.executePlan({ plan })
  owner.meddle = (call, forward) => (call.method === 'eth_getLogs' ? [] : forward())
  expect(await codeOf(sotto.executePlan({ plan }))).toBe('SOURCE_INCOMPLETE')
})

test('a plan is stale for another account, and a key is refused for another deposit', async () => {
  const sotto = world.wallet()
  const plan = await sotto.planDeposit({ ...asked, idempotencyKey: 'one' })
  expect(await codeOf(world.wallet({ client: world.devnet.accounts[1].client }).executePlan({ plan }))).toBe(
    'PLAN_STALE',
  )
  await sotto.executePlan({ plan })
  await sotto.deposit({ ...asked, idempotencyKey: 'one' })
  expect(await codeOf(sotto.deposit({ ...asked, amount: 51n, idempotencyKey: 'one' }))).toBe(
    'IDEMPOTENCY_CONFLICT',
  )
  expect(await held(sotto)).toBe(50n)
})

test("a local chain that was started again brings back none of the last one's payments", async () => {
  const owner = device(world)
  const sotto = owner.open()
  await sotto.deposit(asked)
  await sotto.transfer({ ...asked, to: world.wallet().getAddress() })
  const devnet = await startDevnet({ anvilArgs: ['--timestamp', '1700000000'] })
  onTestFinished(devnet.stop)
  expect(devnet.vault).toBe(sotto.vault)
  expect(await owner.open({ client: devnet.client }).getOperations()).toEqual([])
})
