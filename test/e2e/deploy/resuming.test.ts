import { createSottoContext, memoryStore } from '@sotto/sdk'
import { timelockControllerAbi, vaultAbi } from '@sotto/sdk/abis'
import { deployVault, getGovernance, planDeployment } from '@sotto/sdk/deploy'
import { parseGwei, zeroHash } from 'viem'
import { expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { CONTRACTS, emptyChain, failure, roles, transactionsOf } from './chain.fixture.js'

const VAULT_NONCE = 8
const isSend = ({ method }) => /^eth_send/.test(method)

/** Runs a deployment that freezes for good, as a killed process does, just before or after its transaction number `sends`. */
function runAndDie(chain, parameters, { sends, isSent }, account) {
  return new Promise((died, failed) => {
    let seen = 0
    const client = chain.through(async (call, forward) => {
      if (!isSend(call) || seen++ < sends) return forward()
      if (isSent) await forward()
      return new Promise(() => died('died'))
    }, account)
    deployVault(client, parameters).then(() => died('finished'), failed)
  })
}

async function expectWhole(chain, { vault }, others = 0) {
  expect(await chain.nonce()).toBe(CONTRACTS + others)
  expect(await chain.holders(vault)).toEqual(Object.values(roles))
}

test.each([
  ['its own key', (client) => client.account],
  ["a wallet's account", (client) => client.account.address],
])('killed before and after every transaction of %s, it deploys each contract once', async (_, accountOf) => {
  const chain = await emptyChain()
  const parameters = { roles, timelock: 60, store: memoryStore() }
  for (let step = 0; step <= CONTRACTS; step++)
    for (const isSent of [false, true])
      expect(await runAndDie(chain, parameters, { sends: 0, isSent }, accountOf(chain.client))).toBe('died')
  const { vault, contracts } = await deployVault(chain.client, parameters)
  expect(await chain.nonce()).toBe(CONTRACTS + 1)
  expect(await chain.holders(vault)).toEqual([contracts.TimelockController, ...Object.values(roles).slice(1)])
})

test('a finished deployment is found again, even after a role has changed hands', async () => {
  const chain = await emptyChain()
  const [first, second] = chain.accounts.map(({ client }) => client)
  const parameters = { store: memoryStore() }
  const deployment = await deployVault(first, parameters)
  const call = { address: deployment.vault, abi: vaultAbi }
  for (const [client, functionName, args] of [
    [first, 'offerRole', [0, second.account.address]],
    [second, 'acceptRole', [0]],
  ])
    await client.waitForTransactionReceipt({
      hash: await client.writeContract({ ...call, functionName, args }),
    })
  expect(await planDeployment(first, parameters)).toMatchObject({ gas: 0n, cost: 0n })
  expect(await deployVault(first, parameters)).toEqual(deployment)
  expect(await chain.nonce()).toBe(CONTRACTS + 1)
})

test("another contract that took a step's nonce is not taken for that step", async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  await runAndDie(chain, parameters, { sends: 1, isSent: false })
  // The same code as the step's, with another key.
  const { address } = await deployContract(chain.client, 'OpenSplitVerifier')
  await runAndDie(chain, parameters, { sends: VAULT_NONCE - 1, isSent: false })
  const at = (await planDeployment(chain.client, parameters)).steps.map((step) => step.address)
  const { address: stranger } = chain.accounts[5]
  const others = { admin: stranger, maintainer: stranger, council: stranger, treasury: stranger }
  const twin = await deployContract(chain.client, 'Vault', [at.slice(0, 6), at[6], at[7], others])

  const deployment = await deployVault(chain.client, parameters)
  expect(deployment.contracts.OpenMergeVerifier).not.toBe(address)
  expect(deployment.vault).not.toBe(twin.address)
  await expectWhole(chain, deployment, 2)
})

test('a role can be corrected until the vault has landed, and then the run is refused', async () => {
  const chain = await emptyChain()
  const store = memoryStore()
  const mistaken = { store, roles: { ...roles, council: roles.admin } }
  await runAndDie(chain, mistaken, { sends: VAULT_NONCE, isSent: false })
  await runAndDie(chain, { store, roles }, { sends: 1, isSent: false })
  await expect(deployVault(chain.client, mistaken)).rejects.toMatchObject(
    failure('DEPLOYMENT_CONFLICT', 'Vault'),
  )
  await expectWhole(chain, await deployVault(chain.client, { store, roles }))
})

test('a timelock cannot be dropped by leaving it out of the next run', async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  await runAndDie(chain, { ...parameters, timelock: 60 }, { sends: VAULT_NONCE, isSent: true })
  for (const timelock of [undefined, 61])
    await expect(deployVault(chain.client, { ...parameters, timelock })).rejects.toMatchObject(
      failure('DEPLOYMENT_CONFLICT', 'TimelockController'),
    )
})

test('two runs at once make one deployment', async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  const [one, other] = await Promise.all([0, 1].map(() => deployVault(chain.client, parameters)))
  expect(one).toEqual(other)
  await expectWhole(chain, one)
})

test('a transaction that is stuck is sent again at the new price, under its nonce', async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  await chain.client.setAutomine(false)
  const hasty = () => deployVault(chain.client, { ...parameters, timeout: 100 })
  await expect(hasty()).rejects.toMatchObject(failure('WAIT_TIMEOUT', 'OpenTransferVerifier has not landed'))
  await expect(hasty()).rejects.toMatchObject(failure('WAIT_TIMEOUT'))
  await chain.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei('50') })
  await chain.client.mine({ blocks: 1 })
  await expect(hasty()).rejects.toMatchObject(failure('WAIT_TIMEOUT'))
  await chain.client.mine({ blocks: 1 })
  expect(await transactionsOf(chain.client)).toHaveLength(1)
  await chain.client.setAutomine(true)
  await expectWhole(chain, await deployVault(chain.client, parameters))
})

test("the account's own pending payment is never replaced", async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  await runAndDie(chain, parameters, { sends: 0, isSent: false })
  await chain.client.setAutomine(false)
  const cheap = { maxFeePerGas: parseGwei('1'), maxPriorityFeePerGas: 1n }
  const hash = await chain.client.sendTransaction({ to: roles.admin, value: 1n, ...cheap })
  await expect(deployVault(chain.client, { ...parameters, timeout: 100 })).rejects.toMatchObject(
    failure('WAIT_TIMEOUT'),
  )
  await chain.client.mine({ blocks: 1 })
  await chain.client.setAutomine(true)
  await expectWhole(chain, await deployVault(chain.client, parameters), 1)
  expect((await chain.client.getTransactionReceipt({ hash })).status).toBe('success')
})

test('what a reorganisation removes is deployed again, at the same addresses', async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  await runAndDie(chain, parameters, { sends: VAULT_NONCE - 1, isSent: false })
  const id = await chain.client.snapshot()
  const deployment = await deployVault(chain.client, parameters)
  await chain.client.revert({ id })
  expect(await deployVault(chain.client, parameters)).toEqual(deployment)
  await expectWhole(chain, deployment)
})

test('a node that falls behind now and then causes no second deployment', async () => {
  const chain = await emptyChain()
  let asked = 0
  const client = chain.through(async (call, forward) => {
    const answer = await forward()
    const isBehind = call.method === 'eth_blockNumber' && Number(answer) > 2 && ++asked % 5 === 0
    return isBehind ? `0x${(Number(answer) - 2).toString(16)}` : answer
  })
  await expectWhole(chain, await deployVault(client, { roles, store: memoryStore() }))
})

test('nor does one whose block changes between two reads', async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  await chain.client.setAutomine(false)
  await runAndDie(chain, parameters, { sends: 0, isSent: true })
  let isDeploying = false
  const client = chain.through(async ({ method, params }, forward) => {
    if (method === 'eth_getTransactionCount' && params[1] !== 'pending')
      return chain.client.request({ method, params: [params[0], 'latest'] })
    const answer = await forward()
    if (method === 'eth_getCode' && isDeploying && !(await chain.client.getAutomine())) {
      await chain.client.mine({ blocks: 1 })
      await chain.client.setAutomine(true)
    }
    return answer
  })
  const onProgress = ({ step }) => (isDeploying = step === 'deploy')
  await expectWhole(chain, await deployVault(client, { ...parameters, onProgress }))
})

test('a transaction that fails stops the run, and the next run makes up for it', async () => {
  const chain = await emptyChain()
  const parameters = { roles, store: memoryStore() }
  const starved = chain.through((call, forward) =>
    call.method === 'eth_estimateGas' ? '0x30d40' : forward(),
  )
  await expect(deployVault(starved, parameters)).rejects.toMatchObject(
    failure('TRANSACTION_FAILED', 'did not deploy'),
  )
  await expectWhole(chain, await deployVault(chain.client, parameters), 1)
})

test('a call that the timelock took while the deployment stood still is listed', async () => {
  const chain = await emptyChain()
  const { client } = chain
  const parameters = { timelock: 60, store: memoryStore() }
  await runAndDie(chain, parameters, { sends: VAULT_NONCE + 1, isSent: false })
  const { address } = (await planDeployment(client, parameters)).steps[VAULT_NONCE]
  const args = [address, 0n, '0x1234', zeroHash, zeroHash, 60n]
  const hash = await client.writeContract({
    address,
    abi: timelockControllerAbi,
    functionName: 'schedule',
    args,
  })
  await client.waitForTransactionReceipt({ hash })
  await client.mine({ blocks: 150 })
  const { vault } = await deployVault(client, parameters)
  const { timelock } = await getGovernance(createSottoContext({ client, vault }))
  expect(timelock.scheduled).toMatchObject([{ data: '0x1234' }])
})
