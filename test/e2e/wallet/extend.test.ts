import { bindActions, getBalance, memoryStore } from '@sotto/sdk'
import { committeeActions } from '@sotto/sdk/committee'
import { complianceActions } from '@sotto/sdk/compliance'
import { disclosureActions } from '@sotto/sdk/disclosure'
import { documentActions } from '@sotto/sdk/documents'
import { payrollActions } from '@sotto/sdk/payroll'
import { recipeActions } from '@sotto/sdk/recipes'
import { relayerActions } from '@sotto/sdk/relayer'
import { settlementActions } from '@sotto/sdk/settlement'
import { createClient, http } from 'viem'
import { expect, test } from 'vitest'
import { useWorld } from '../../support/world.fixture.js'

const world = useWorld()

test("an extension's actions work on the client's wallet, and the first client stays as it was", async () => {
  const payer = await world.funded([100n])
  const payee = world.wallet()
  const extended = payer.extend(payrollActions).extend(disclosureActions)
  const rows = [
    {
      row: 1,
      to: { kind: 'private', address: payee.getAddress() },
      token: { token: world.token, id: 0n },
      amount: 30n,
      memo: '',
    },
  ]
  const payroll = await extended.planPayroll({ rows })
  expect(payroll.totals).toMatchObject([{ amount: 30n, available: 100n }])
  const { txHash } = await extended.transfer({ token: world.token, to: payee.getAddress(), amount: 30n })
  expect(await extended.createReceipts({ txHash })).toMatchObject([{ to: payee.getAddress() }])
  expect(payer.planPayroll).toBeUndefined()
})

test('anyone can write an extension', async () => {
  const isRich = async (context, token) => (await getBalance(context, { token })).available > 50n
  const sotto = (await world.funded([100n])).extend((client) => bindActions(client, { isRich }))
  expect(await sotto.isRich(world.token)).toBe(true)
})

test('no two extensions, and no extension and the core, share a name', () => {
  const sotto = world.wallet()
  const extensions = [
    committeeActions,
    complianceActions,
    disclosureActions,
    documentActions,
    payrollActions,
    recipeActions,
    relayerActions,
    settlementActions,
  ]
  const names = [sotto, ...extensions.map((extension) => extension(sotto))].flatMap(Object.keys)
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([])
})

test("actions that take a viem client get the client's own, and need its account only to write", async () => {
  const { rpcUrl, deployment, accounts } = world.devnet
  const sotto = world.wallet({ client: createClient({ transport: http(rpcUrl) }) }).extend(documentActions)
  const registry = deployment.contracts.DocumentRegistry
  expect(await sotto.getDocuments({ registry, publisher: accounts[0].address })).toEqual([])
  await expect(sotto.publishDocument({ registry })).rejects.toMatchObject({ code: 'MISSING_ACCOUNT' })
})

test.each([
  [
    'a store that was not called',
    () => world.wallet({ store: memoryStore }),
    '`store` must be an object with the method `exclusive`.',
  ],
  ["viem's own client", () => world.devnet.client.extend(settlementActions), 'not for a viem client'],
  ['an extension that is async', () => world.wallet().extend(async () => ({})), 'not a promise'],
])('names the slip of %s', (_, slip, message) => expect(slip).toThrow(message))

test.each([
  [
    'a fee that is a bare number',
    { submitter: { quote: async () => ({ fee: 1n }), submit() {} } },
    "A submitter's quote must be",
  ],
  [
    'a signature outside an array',
    { signer: { sign: async () => ({ s: 1n }) } },
    'A signer must return an array',
  ],
])('names the slip of %s, and keeps the funds', async (_, ports, message) => {
  const sotto = await world.funded([100n], ports)
  await expect(sotto.transfer({ token: world.token, to: sotto.getAddress(), amount: 1n })).rejects.toThrow(
    message,
  )
  expect(await world.available(sotto)).toBe(100n)
})

test('a source that fails does no harm, and `diagnose` shows it', async () => {
  const records = () => {
    throw new Error('It is broken.')
  }
  const sotto = await world.funded([100n], { source: { name: 'mine', records } })
  expect(await world.available(sotto)).toBe(100n)
  expect((await sotto.diagnose()).filter(({ ok }) => !ok)).toMatchObject([
    { name: 'source', detail: 'It is broken.' },
  ])
})
