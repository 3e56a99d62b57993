import { zeroAddress } from 'viem'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { write } from './chain.fixture.js'

const DAY = 86_400
const world = useWorld()
let undo

beforeEach(async () => {
  undo = await world.fork()
})
afterEach(() => undo(1))

const warningsOf = async (wallet) =>
  (await wallet.planDeposit({ token: world.token, amount: 5n })).warnings.map(({ code }) => code)
const checkOf = async (wallet, check) => (await wallet.diagnose()).find(({ name }) => name === check)

async function bindAnew() {
  const { address } = await deployContract(world.devnet.client, 'MockEngine', [world.token])
  await write(world.devnet, 'registerToken', [world.token, address, false])
  return address
}

async function retire(id) {
  await write(world.devnet, 'proposeRetirement', [id])
  await world.pass(14 * DAY)
  await write(world.devnet, 'enactProposal', [id])
}

test('a deposit is warned of an engine bound around it, even one that the admin has seeded', async () => {
  const regular = await world.funded([1000n])
  expect(await warningsOf(regular)).toEqual([])
  await bindAnew()
  expect(await warningsOf(regular)).toEqual(['ENGINE_CHANGED', 'LONE_ASSET'])
  const seeder = await world.funded([1n])
  expect(seeder.warnings).toHaveLength(1)
  expect(await warningsOf(world.wallet())).toEqual(['LONE_ASSET'])
})

test('a pinned engine refuses a deposit under any other, planned before or after', async () => {
  const { token } = world
  const wallet = world.wallet({ pinnedEngines: { [token.toLowerCase()]: zeroAddress } })
  const plan = await wallet.planDeposit({ token, amount: 5n })
  const engine = await bindAnew()
  expect(await codeOf(wallet.executePlan({ plan }))).toBe('ENGINE_MISMATCH')
  expect(await codeOf(wallet.prepareDeposit({ token, amount: 5n }))).toBe('ENGINE_MISMATCH')
  expect(await codeOf(world.funded([5n], { pinnedEngines: { [token]: engine } }))).toBe('no error')
})

test('a proposed verifier is told of at sync and before a deposit, until it can no longer be added', async () => {
  const { address } = await deployContract(world.devnet.client, 'MockVerifier', [2, 3, 0])
  await write(world.devnet, 'proposeCircuit', [address])
  await world.pass(365 * DAY)
  const wallet = world.wallet()
  await wallet.sync()
  await world.pass(1)
  await wallet.sync()
  expect(wallet.warnings).toEqual([expect.stringContaining(address)])
  expect(await warningsOf(wallet)).toEqual(['VERIFIER_PROPOSED'])
  await write(world.devnet, 'renounceMaintainer', [])
  expect(await warningsOf(wallet)).toEqual([])
})

test("the doctor refuses a verifier that reports the right key's hash over other code, or over another key", async () => {
  const { client, deployment } = world.devnet
  const address = deployment.contracts.OpenTransferVerifier
  const code = await client.getCode({ address })
  expect(await checkOf(world.wallet(), 'verifiers')).toMatchObject({ ok: true })
  const { verificationKey } = await world.wallet().prover.key('open-transfer')
  const alpha = BigInt(verificationKey.vk_alpha_1[0]).toString(16).padStart(64, '0')
  for (const bytecode of [`${code}00`, code.replaceAll(alpha, '1'.padStart(64, '0'))]) {
    await client.setCode({ address, bytecode })
    expect(await checkOf(world.wallet(), 'verifiers')).toMatchObject({
      ok: false,
      detail: expect.stringContaining(address),
    })
  }
})

test('with the transfer circuit retired, another makes the payment', async () => {
  const [payer, payee] = [await world.funded([100n]), world.wallet()]
  await retire(1)
  await payer.transfer({ token: world.token, to: payee.getAddress(), amount: 30n })
  expect(await world.available(payee)).toBe(30n)
  expect(await checkOf(payer, 'verifiers')).toMatchObject({ ok: true })
})

test('with the merge and split circuits retired, transfers gather the notes and pay the rows', async () => {
  const [payer, to] = [await world.funded([10n, 10n, 10n]), world.wallet().getAddress()]
  const { token } = world
  await retire(2)
  await retire(3)
  expect((await payer.planSpend({ token, payments: [{ to, amount: 25n }] })).transactions).toBe(2)
  const rows = [1n, 2n, 3n].map((amount) => ({ token, to, amount }))
  expect(await codeOf(payer.planSpend({ token, payments: rows }))).toBe('CIRCUIT_RETIRED')
  expect((await payer.planPayments({ rows })).batches).toHaveLength(3)
})
