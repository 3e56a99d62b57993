import { bindActions, getBalance } from '@sotto/sdk'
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
