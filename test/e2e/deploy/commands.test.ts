import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { testTokenAbi, vaultAbi } from '@sotto/sdk/abis'
import { startLocalChain } from '@sotto/sdk/testing'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { formatDelay, parseDelay } from '../../../packages/cli/dist/commands/deploy/delay.js'
import { deployContract } from '../../support/deployContract.js'
import { startProxy } from '../../support/proxy.fixture.js'
import { createHome } from '../../support/sotto.fixture.js'
import { story } from '../../support/story.fixture.js'
import { CONTRACTS, failure } from './chain.fixture.js'

const sotto = createHome()
const step = story()
let chain, token, admin, asAdmin, deployed, engine

const line = (url = chain.rpcUrl) =>
  `deploy ours --rpc-url ${url} --admin ${admin.address} --maintainer none --timelock 2d --token ${token} --out out/ours.json --explorer explorer`
const nonce = () => chain.client.getTransactionCount({ address: chain.client.account.address })
const readVault = (functionName, args) =>
  chain.client.readContract({ address: deployed.vault, abi: vaultAbi, functionName, args })

async function passTwoDays() {
  await chain.client.increaseTime({ seconds: 2 * 86_400 })
  await chain.client.mine({ blocks: 1 })
}

beforeAll(async () => {
  chain = await startLocalChain()
  const { client } = chain.accounts[2]
  token = (await deployContract(client, 'TestToken', ['Our Euro', 'EUR', 2])).address
  const args = [chain.client.account.address, 10_000n]
  const hash = await client.writeContract({ address: token, abi: testTokenAbi, functionName: 'mint', args })
  await client.waitForTransactionReceipt({ hash })
  admin = chain.accounts[1]
  asAdmin = { env: { SOTTO_ETH_KEY: admin.privateKey } }
})
afterAll(() => chain.stop())

test('reads a delay with its unit, and no other', () => {
  expect(['2d', '2 days', '12H', '30min', '90s', '1 second'].map(parseDelay)).toEqual([
    172_800, 172_800, 43_200, 1800, 90, 1,
  ])
  for (const text of ['2', '0d', '1.5h', '-1d', '1 month', '5ms', ''])
    expect(() => parseDelay(text), text).toThrow('a unit')
  expect([172_800, 3600, 90].map(formatDelay)).toEqual(['2 days', '1 hour', '90 seconds'])
})

step('shows the cost and the roles, and sends nothing until it is told to and can finish', async () => {
  const { stdout } = await sotto.run(`${line()} --dry-run`)
  expect(stdout).toMatch(/Cost +about 0\.\d+ ETH, for 3\d,\d{3},\d{3} gas/)
  expect(stdout).toContain(`${admin.address}, behind a timelock of 2 days`)
  expect(await sotto.refusal(line())).toMatchObject(failure('CONFIRMATION_REQUIRED'))
  const file = sotto.write('file', '')
  expect(await sotto.refusal(`${line()} --out ${file}/ours.json --yes`)).toMatchObject(
    failure('FILE_UNWRITABLE'),
  )
  expect(await sotto.refusal(`${line()} --token ${admin.address} --yes`)).toMatchObject(
    failure('NOT_A_TOKEN'),
  )
  expect(await nonce()).toBe(0)
})

step('killed as the vault is sent, it carries on, and saves the network and its files', async () => {
  let sends = 0
  const proxy = await startProxy(chain.rpcUrl, async (call, forward) => {
    const answer = await forward(call)
    if (call.method === 'eth_sendRawTransaction' && ++sends === 10) child.kill('SIGKILL')
    return answer
  })
  const { child, ended } = sotto.start(`${line(proxy.url)} --yes`)
  expect((await ended).status).toBe(null)

  const { stdout, stderr } = await sotto.run(`${line()} --yes --json`)
  expect(stderr).toContain('10 of its 17 contracts are there')
  deployed = JSON.parse(stdout)
  expect(await nonce()).toBe(CONTRACTS + 1)
  const { vault, contracts } = deployed
  const saved = { vault, contracts, tokens: { EUR: token } }
  expect(await sotto.json('network list')).toMatchObject({ networks: [{ name: 'ours', ...saved }] })
  expect(readdirSync(join(sotto.home, 'explorer'))).toContain('Vault.input.json')
  const file = join(sotto.home, 'out/ours.json')
  expect(
    await createHome().json(`network add theirs --rpc-url ${chain.rpcUrl} --deployment ${file}`),
  ).toMatchObject(saved)
})

step("a repeat changes nothing, and no other vault takes this one's name or file", async () => {
  const written = readFileSync(join(sotto.home, 'out/ours.json'), 'utf8')
  expect(await sotto.json(line())).toEqual(deployed)
  const other = `--rpc-url ${chain.rpcUrl} --yes`
  expect(await sotto.refusal(`deploy ours ${other}`, asAdmin)).toMatchObject(
    failure('NAME_TAKEN', 'another vault'),
  )
  expect(await sotto.refusal(`deploy second ${other} --out out/ours.json`)).toMatchObject(
    failure('NAME_TAKEN', 'ours.json'),
  )
  expect([await nonce(), readFileSync(join(sotto.home, 'out/ours.json'), 'utf8')]).toEqual([
    CONTRACTS + 1,
    written,
  ])
})

step('the admin binds a token through the timelock, where everyone sees it coming', async () => {
  ;({ engine } = await sotto.json('policy register --token EUR --open --yes'))
  const bind = `policy bind ${engine} --token EUR --open --yes`
  expect(await sotto.refusal(bind)).toMatchObject(failure('NOT_ADMIN', 'PROPOSER_ROLE'))
  const { scheduled } = await sotto.json(bind, asAdmin)
  expect((await sotto.run('admin show')).stdout).toMatch(
    new RegExp(`a timelock of 2 days[^]+${scheduled.id} .* registerToken\\(${token}, ${engine}, false\\)`),
  )
  expect(await sotto.refusal(bind, asAdmin)).toMatchObject(failure('TIMELOCK_WAITING'))
  await passTwoDays()
  expect(await sotto.json(bind, asAdmin)).not.toHaveProperty('scheduled')
  expect(await readVault('policyOf', [token])).toEqual([engine, 0])
})

step('the vault takes a deposit and a private payment of that token', async () => {
  await sotto.json('wallet create payer')
  const { address } = await sotto.json('wallet create payee')
  await sotto.json('deposit 100 EUR --wallet payer --yes')
  await sotto.json(`send 30 EUR --to ${address} --wallet payer --yes`)
  expect(await sotto.json('balance --wallet payee')).toMatchObject({
    balances: [{ symbol: 'EUR', available: '3000' }],
  })
})

step('a call can be cancelled, be sent by a multisig, and be made a second time', async () => {
  const { scheduled } = await sotto.json('admin delay 1h --yes', asAdmin)
  await sotto.json(`admin cancel ${scheduled.id} --yes`, asAdmin)
  expect((await sotto.json('admin show')).timelock.scheduled).toEqual([])

  const successor = chain.accounts[3]
  for (const expected of ['schedule', 'execute', 'schedule']) {
    const { stage, to, data } = await sotto.json(`admin offer ${successor.address} --calldata`)
    expect(stage).toBe(expected)
    await admin.client.waitForTransactionReceipt({ hash: await admin.client.sendTransaction({ to, data }) })
    await passTwoDays()
  }
  await sotto.json('admin accept --yes', { env: { SOTTO_ETH_KEY: successor.privateKey } })
  expect(await readVault('holderOf', [0])).toBe(successor.address)
})
