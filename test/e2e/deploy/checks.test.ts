import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, truncateSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CIRCUIT_NAMES } from '@sotto/artifacts'
import { defaultArtifacts } from '@sotto/prover'
import { deployVault, getExplorerFiles, planDeployment } from '@sotto/sdk/deploy'
import { devnetKeys } from '@sotto/sdk/testing'
import { keccak256, parseEther, toHex, zeroAddress } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { COMPILED } from '../../../packages/sdk/dist/extensions/deploy/bytecode.generated.js'
import { readRecording } from '../../../packages/sdk/dist/extensions/testing/recording.js'
import { runSetupScript } from '../../../packages/sdk/dist/extensions/testing/runSetupScript.js'
import { returning } from '../../support/contracts.fixture.js'
import { addStandInKeys } from '../../support/standInKeys.fixture.js'
import { CONTRACTS, emptyChain, failure, roles, SEPOLIA, transactionsOf } from './chain.fixture.js'

// forge reads only inside the checkout.
mkdirSync('build', { recursive: true })
const root = resolve(mkdtempSync(join('build', 'keys-')))
const keys = join(root, 'fresh')
const accepted = { keys, roles, accept: ['KEY_OF_OTHER_CIRCUIT'] }
beforeAll(() => addStandInKeys(keys, CIRCUIT_NAMES))
afterAll(() => rmSync(root, { recursive: true }))

const inputsOf = async ({ client }) => (await transactionsOf(client)).map(({ input }) => keccak256(input))

function copyOfKeys() {
  const copy = mkdtempSync(join(root, 'copy-'))
  cpSync(keys, copy, { recursive: true })
  return copy
}

async function expectRefusal(chain, parameters, expected, client = chain.client) {
  await expect(deployVault(client, parameters)).rejects.toMatchObject(expected)
  expect(await chain.nonce()).toBe(0)
}

describe('the same code as the forge script', () => {
  test('with development keys, at about the cost that the plan shows', async () => {
    const chain = await emptyChain()
    const plan = await planDeployment(chain.client)
    expect([await chain.nonce(), plan.warnings]).toEqual([0, []])
    const { vault, contracts } = await deployVault(chain.client)

    const { transactions, deployment } = await readRecording()
    expect(await inputsOf(chain)).toEqual(transactions.slice(0, CONTRACTS).map(({ data }) => keccak256(data)))
    expect({ vault, contracts: { ...contracts, PolicyEngine: expect.any(String) } }).toEqual({
      vault: deployment.vault,
      contracts: deployment.contracts,
    })
    for (const [i, { hash }] of (await transactionsOf(chain.client)).entries()) {
      const { gasUsed } = await chain.client.getTransactionReceipt({ hash })
      expect(Number(plan.steps[i].gas) / Number(gasUsed)).toBeCloseTo(1, 1)
    }
    const paid = plan.balance - (await chain.client.getBalance({ address: plan.account }))
    expect(paid).toBeLessThan(plan.maxCost)
    expect(paid).toBeGreaterThan(plan.cost / 2n)
  })

  test('with fresh keys, four holders and a timelock, off a local chain', async () => {
    const [ours, forged] = [await emptyChain({ chainId: SEPOLIA }), await emptyChain({ chainId: SEPOLIA })]
    const parameters = { ...accepted, timelock: 3600 }
    const { deployed, ...deployment } = await deployVault(ours.client, parameters)
    const settings = {
      ...Object.fromEntries(
        Object.entries(roles).map(([role, holder]) => [`SOTTO_${role.toUpperCase()}`, holder]),
      ),
      SOTTO_ETH_KEY: devnetKeys()[0].privateKey,
      SOTTO_KEYS: keys,
      SOTTO_TIMELOCK: '3600',
    }
    const file = await runSetupScript({ rpcUrl: forged.rpcUrl, settings })
    expect(await inputsOf(ours)).toEqual(await inputsOf(forged))
    expect(deployment).toEqual({ ...file, deployBlock: 10 })
    expect(await ours.holders(deployment.vault)).toEqual([
      deployment.contracts.TimelockController,
      ...Object.values(roles).slice(1),
    ])
  })
})

test("an explorer's files compile to what was sent", async () => {
  const chain = await emptyChain({ chainId: SEPOLIA })
  const deployment = await deployVault(chain.client, { ...accepted, timelock: 60 })
  const files = await getExplorerFiles(deployment)
  const { compiler, contracts } = JSON.parse(files['contracts.json'])
  const solc = (args, input) =>
    execFileSync(resolve('tools/solc.cjs'), args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 })
  expect(solc(['--version'])).toContain(compiler.slice(1))
  // All but the two hashers, and the adapter's runner.
  expect(contracts).toHaveLength(CONTRACTS + 1 - 2 + 1)

  function compile({ contract, input }) {
    const [path, unit] = contract.split(':')
    const json = JSON.parse(files[input])
    // As an explorer does, it asks for the one contract.
    json.settings.outputSelection = {
      [path]: { [unit]: ['evm.bytecode.object', 'evm.deployedBytecode.object'] },
    }
    return JSON.parse(solc(['--standard-json'], JSON.stringify(json))).contracts[path][unit].evm
  }

  const sent = await transactionsOf(chain.client)
  for (const each of contracts.filter(({ name }) => name !== 'RecipeRunner')) {
    const { name, address, contract, constructorArguments } = each
    // The others' inputs are made in the same way, and would take half a minute more.
    const code = ['Vault', 'TimelockController'].includes(name)
      ? `0x${compile(each).bytecode.object}`
      : COMPILED[contract.split(':')[1]].bytecode
    const { input } = sent[deployment.deployed.findIndex((other) => other.address === address)]
    expect([name, keccak256(code + constructorArguments)]).toEqual([name, keccak256(input)])
  }
  const runner = contracts.find(({ name }) => name === 'RecipeRunner')
  expect(await chain.client.getCode(runner)).toHaveLength(2 + compile(runner).deployedBytecode.object.length)
})

describe('a chain that cannot hold a vault gets no transaction', () => {
  test.each([
    [['--hardfork', 'shanghai'], 'lacks the Cancun opcodes.', 'the Cancun opcodes'],
    [['--gas-limit', '5500000'], 'cannot take', 'blocks of 7,500,000 gas'],
    [['--code-size-limit', '20000'], 'cannot take Poseidon4', 'contracts of 24,576 bytes'],
  ])('under anvil %j, from the SDK or from the script', async (anvilArgs, message, lacks) => {
    const chain = await emptyChain({ anvilArgs })
    await expectRefusal(chain, {}, failure('CHAIN_UNSUITABLE', message))
    await expect(runSetupScript({ rpcUrl: chain.rpcUrl })).rejects.toThrow(
      new RegExp(`ChainUnsuitable.*"${lacks}"`),
    )
    expect(await chain.nonce()).toBe(0)
  })

  test('with a precompile missing, or with the block numbers of another chain', async () => {
    const chain = await emptyChain()
    const answering = (isProbe, answer) =>
      chain.through((call, forward) =>
        call.method === 'eth_call' && isProbe(call.params[0]) ? answer : forward(),
      )
    for (const [number, name] of [
      [6, 'addition'],
      [7, 'multiplication'],
      [8, 'pairing'],
    ]) {
      const client = answering(({ to }) => Number(to) === number, '0x')
      await expectRefusal(
        chain,
        {},
        failure('CHAIN_UNSUITABLE', `lacks the BN254 ${name} precompile.`),
        client,
      )
    }
    const parents = answering(({ data }) => data.startsWith('0x43'), toHex(20_000_000, { size: 32 }))
    await expectRefusal(chain, {}, failure('CHAIN_UNSUITABLE', 'block.number'), parents)
  })

  test("but a node's own failure is not laid to its chain", async () => {
    const chain = await emptyChain()
    const busy = Object.assign(new Error('Too many requests'), { code: -32005 })
    const client = chain.through((call, forward) =>
      call.method === 'eth_call' ? Promise.reject(busy) : forward(),
    )
    await expectRefusal(chain, {}, failure('RPC_FAILED'), client)
  })
})

describe('off a local chain', () => {
  test('development keys are refused, alone or among fresh ones', async () => {
    const chain = await emptyChain({ chainId: SEPOLIA })
    await expectRefusal(chain, { roles }, failure('DEVELOPMENT_KEYS', 'chain 11155111 is not local'))
    const mixed = copyOfKeys()
    const { zkey } = await defaultArtifacts().locate('open-transfer')
    cpSync(zkey.replace(/zkey$/, 'json'), join(mixed, 'open-transfer.json'))
    await expectRefusal(
      chain,
      { ...accepted, keys: mixed },
      failure('DEVELOPMENT_KEYS', 'keys of open-transfer,'),
    )
  })

  test('so are keys that are missing, damaged or of other circuits', async () => {
    const chain = await emptyChain({ chainId: SEPOLIA })
    const [short, cut] = [copyOfKeys(), copyOfKeys()]
    rmSync(join(short, 'disclose.zkey'))
    truncateSync(join(cut, 'open-merge.zkey'), 100)
    await expectRefusal(chain, { ...accepted, keys: short }, failure('KEYS_NOT_FOUND', 'disclose.zkey'))
    await expectRefusal(chain, { ...accepted, keys: cut }, failure('KEYS_DAMAGED', 'open-merge.zkey'))
    await expectRefusal(chain, { keys, roles }, failure('WARNING_NOT_ACCEPTED', 'other circuits'))

    const real = copyOfKeys()
    const { zkey } = await defaultArtifacts().locate('open-transfer')
    for (const kind of ['json', 'wasm', 'zkey'])
      cpSync(zkey.replace(/zkey$/, kind), join(real, `open-transfer.${kind}`))
    const { warnings } = await planDeployment((await emptyChain()).client, { keys: real })
    expect(warnings).toMatchObject([
      { code: 'KEY_OF_OTHER_CIRCUIT', facts: { circuits: CIRCUIT_NAMES.slice(1) } },
    ])
  })

  test('each role needs a holder, and the plan warns of what is risky', async () => {
    const chain = await emptyChain({ chainId: SEPOLIA })
    const changed = (change) => ({ ...accepted, roles: { ...roles, ...change } })
    await expectRefusal(chain, changed({ council: undefined }), failure('ROLE_MISSING', 'roles: council.'))
    await expectRefusal(
      chain,
      changed({ issuer: roles.admin }),
      failure('INVALID_ARGUMENT', 'only these roles'),
    )
    await expectRefusal(
      chain,
      { ...changed({ admin: zeroAddress }), timelock: 60 },
      failure('INVALID_ARGUMENT', 'admin'),
    )
    await expectRefusal(chain, changed({ treasury: '0x1234' }), failure('RECIPIENT_INVALID', 'short'))
    for (const timelock of [0, 1.5, 366 * 86_400])
      await expectRefusal(chain, { ...accepted, timelock }, failure('INVALID_ARGUMENT', 'delay'))

    await chain.client.setCode({ address: roles.admin, bytecode: '0x00' })
    const { warnings } = await planDeployment(chain.client, changed({ maintainer: zeroAddress }))
    expect(warnings).toMatchObject([
      { code: 'KEY_OF_OTHER_CIRCUIT' },
      { code: 'FRESH_KEYS' },
      { code: 'HOLDER_WITHOUT_CODE', facts: { roles: ['council', 'treasury'] } },
      { code: 'NO_TIMELOCK' },
    ])
  })
})

test('the balance must cover every transaction, and what the plan asks for does', async () => {
  const chain = await emptyChain()
  const { maxCost, cost, account: address, steps } = await planDeployment(chain.client)
  await expectRefusal(chain, { maxNetworkFee: cost / BigInt(steps.length) }, failure('NETWORK_FEE_TOO_HIGH'))
  for (const value of [0n, maxCost - 1n]) {
    await chain.client.setBalance({ address, value })
    await expectRefusal(chain, {}, { code: 'INSUFFICIENT_GAS', facts: { maxCost } })
  }
  await chain.client.setBalance({ address, value: maxCost })
  await deployVault(chain.client)
})

test("the cost includes a rollup's fee for data", async () => {
  const { client } = await emptyChain()
  const { cost } = await planDeployment(client)
  const bytecode = returning(toHex(parseEther('0.001'), { size: 32 }))
  await client.setCode({ address: '0x420000000000000000000000000000000000000F', bytecode })
  // That is its price for 2,048 bytes, and a deployment has over 120,000.
  expect((await planDeployment(client)).cost - cost).toBeGreaterThan(parseEther('0.06'))
})

test("on a chain with no base fee, the cost is at the node's price", async () => {
  const chain = await emptyChain()
  const client = chain.through(async ({ method }, forward) =>
    method === 'eth_getBlockByNumber' ? { ...(await forward()), baseFeePerGas: undefined } : forward(),
  )
  const { cost, gas } = await planDeployment(client)
  expect(cost).toBe(gas * (await chain.client.getGasPrice()))
})
