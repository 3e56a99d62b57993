import { execFile } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { addressAt, createSottoClient, keysFromSeed, NATIVE } from '@sotto/sdk'
import { createAuditorKeys, describePolicy, formatAuditorKey, planListUpdate } from '@sotto/sdk/compliance'
import { startLocalChain } from '@sotto/sdk/testing'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { keepMining } from '../../../packages/sdk/src/extensions/testing/keepMining.js'

const keys = keysFromSeed(new Uint8Array(64))
const auditorKey = (secret: bigint) => formatAuditorKey(createAuditorKeys(secret).publicKey)

// One compilation of all the scripts is far quicker than one for each.
beforeAll(() =>
  promisify(execFile)(process.execPath, ['tools/forge.mjs', 'build', '--quiet', '--skip', 'test/**']),
)

async function openChain(chainId?: number) {
  const chain = await startLocalChain({ chainId })
  const folder = mkdtempSync('build/scripts-')
  onTestFinished(keepMining(chain.rpcUrl))
  onTestFinished(async () => {
    rmSync(folder, { recursive: true })
    await chain.stop()
  })
  const file = `${folder}/deployment.json`

  /** Resolves to `ok`, or to all that forge printed. */
  function run(script: string, settings: Record<string, string> = {}, flags = ['--broadcast']) {
    const prefixed = Object.entries({ ...settings, DEPLOYMENT: file }).map(([name, value]) => [
      `SOTTO_${name}`,
      value,
    ])
    const env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('SOTTO_'))),
      FOUNDRY_BROADCAST: folder,
      ...Object.fromEntries(prefixed),
    }
    const args = [
      'tools/forge.mjs',
      'script',
      `script/${script}.s.sol`,
      '--rpc-url',
      chain.rpcUrl,
      '--slow',

      ...flags,
    ]
    return promisify(execFile)(process.execPath, args, { env, maxBuffer: 2 ** 26 }).then(
      () => 'ok',
      ({ stdout, stderr }) => `${stdout.slice(-2000)}${stderr}`,
    )
  }
  return { ...chain, folder, file, run, deployment: () => JSON.parse(readFileSync(file, 'utf8')) }
}

test('the steps, one by one, take a regulated token from nothing to a note', async () => {
  const { run, deployment, client, folder, accounts } = await openChain()
  const fund = { TOKEN: 'FUND', AMOUNT: '500', REGULATED: 'true' }
  expect(await run('DeployToken', { ...fund, DECIMALS: '2' })).toBe('ok')
  expect(await run('DeployPolicyEngine', { ...fund, AUDITOR_KEY: auditorKey(1n) })).toBe('ok')
  expect(await run('RegisterToken', fund)).toContain('NotDeployed("Vault")')
  expect(await run('DeployVault')).toBe('ok')
  expect(await run('DeployVault')).toContain('AlreadyDeployed("Vault"')
  expect(await run('RegisterToken', { TOKEN: 'FUND' })).toContain('WrongKindOfEngine')
  for (const step of ['Mint', 'Approve', 'RegisterToken']) expect(await run(step, fund)).toBe('ok')

  const { vault, chainId, tokens, engines } = deployment()
  const token = tokens.FUND
  const sotto = createSottoClient({ client, vault, keys })
  const plan = await planListUpdate(sotto, { token, edits: [{ action: 'allow', address: addressAt(keys) }] })
  const PLAN = `${folder}/plan.json`
  writeFileSync(
    PLAN,
    JSON.stringify({
      version: 1,
      chainId,
      engine: plan.engine,
      calls: plan.transactions.map(({ data }) => data),
    }),
  )
  expect(await run('SendListUpdate', { ...fund, PLAN })).toBe('ok')
  expect(await run('RotateAuditor', { ...fund, AUDITOR_KEY: auditorKey(2n) })).toBe('ok')
  const ACCOUNTS = `${accounts[0]!.address}, ${accounts[1]!.address}`
  expect(await run('AddRule', { ...fund, RULE: 'allowlist', ACCOUNTS })).toBe('ok')
  for (const TOKEN of ['FUND', 'ETH'])
    expect(
      await run('Deposit', { ...fund, TOKEN, DEPOSIT_TO: addressAt(keys) }, ['--broadcast', '--ffi']),
    ).toBe('ok')

  expect(await describePolicy(sotto, { token })).toMatchObject({
    engine: engines.FUND,
    auditors: { length: 2 },
    rules: [{ name: 'allowlist' }],
  })
  await sotto.withdraw({ token, to: accounts[1]!.address, amount: 200n })
  expect(await sotto.getBalances()).toMatchObject([
    { token: NATIVE, available: 500n },
    { token, available: 300n },
  ])
})

test('SetupAll refuses development keys off a local chain, and sends nothing', async () => {
  const { run, client, file, accounts } = await openChain(11_155_111)
  expect(await run('SetupAll')).toContain('NoSender')
  const output = await run('SetupAll', { ETH_KEY: accounts[0]!.privateKey })
  expect(output).toContain('Anyone can forge proofs under them')
  expect(output).not.toContain(accounts[0]!.privateKey.slice(2))
  expect([await client.getBlockNumber(), existsSync(file)]).toEqual([0n, false])
})

test('SetupAll writes nothing on a dry run or a mistyped role, and can end with a deposit', async () => {
  const { run, client, file, deployment } = await openChain()
  expect(await run('SetupAll', {}, [])).toBe('ok')
  expect(await run('SetupAll', { COUNCIL: '0x1234' })).toContain('failed parsing "0x1234"')
  expect([await client.getBlockNumber(), existsSync(file)]).toEqual([0n, false])
  expect(await run('SetupAll', { DEPOSIT_TO: addressAt(keys), AMOUNT: '9' }, ['--broadcast', '--ffi'])).toBe(
    'ok',
  )
  const { vault, tokens } = deployment()
  expect((await createSottoClient({ client, vault, keys }).getBalance({ token: tokens.USD })).available).toBe(
    9n,
  )
})
