import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, erc20Abi, http, publicActions } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { beforeAll, expect } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { createHome } from '../../support/sotto.fixture.js'
import { story } from '../../support/story.fixture.js'

const OUTSIDE = '0x7000000000000000000000000000000000000007'
const MEMO = '=SUM(A1) \u001b[2J"hi"'

// Each step starts from the balances that the last one left.
const step = story()
const payer = createHome()
let payee, devnet, client, payerWallet, payeeWallet

const available = async (sotto, flags = '') => {
  const { balances } = await sotto.json(`balance ${flags}`.trim())
  return Object.fromEntries(balances.map(({ symbol, available }) => [symbol, available]))
}

beforeAll(async () => {
  devnet = await payer.serve('devnet --port 0')
  client = createWalletClient({
    account: devnetKeys()[0].account,
    chain: foundry,
    transport: http(devnet.rpcUrl),
    pollingInterval: 50,
  }).extend(publicActions)
  payee = createHome({ like: payer })
  payerWallet = await payer.json('wallet create payer')
  payeeWallet = await payee.json('wallet create payee')
})

step('nothing moves without a confirmation, or on a dry run', async () => {
  const before = await client.getBlockNumber({ cacheTime: 0 })
  expect((await payer.refusal('deposit 100 USD')).code).toBe('CONFIRMATION_REQUIRED')
  expect(await payer.json('deposit 100 USD --dry-run --yes')).toMatchObject({
    dryRun: true,
    amount: '100000000',
  })
  expect(await client.getBlockNumber({ cacheTime: 0 })).toBe(before)
})

step('deposits, sends and withdraws', async () => {
  await payer.json('deposit 100 USD --yes')
  const { txHash } = await payer.json([
    'send',
    '30.5',
    'usd',
    '--to',
    ` ${payeeWallet.address.toUpperCase()}`,
    '--memo',
    MEMO,
    '--yes',
  ])
  await payee.json(`withdraw 0.5 USD --to ${OUTSIDE} --yes`)

  const token = devnet.tokens.USD
  expect(
    await client.readContract({ address: token, abi: erc20Abi, functionName: 'balanceOf', args: [OUTSIDE] }),
  ).toBe(500_000n)
  expect((await payee.json('balance')).balances).toMatchObject([
    { symbol: 'USD', token, available: '30000000', pending: '0' },
  ])
  expect((await payee.json('history')).entries).toMatchObject([
    { kind: 'withdraw', symbol: 'USD', amount: '500000' },
    { kind: 'receive', symbol: 'USD', amount: '30500000', memo: MEMO, txHash },
  ])
})

step("a stranger's memo stays text", async () => {
  expect((await payee.run('history')).stdout).toContain('=SUM(A1) \\u{1b}[2J"hi"')
  expect((await payee.run('history --csv')).stdout).toContain(`,30.5,"'=SUM(A1) \\u{1b}[2J""hi""",`)
})

step.each([
  ['send 70 USD', 'INSUFFICIENT_BALANCE', 'has 69.5 USD available, and this needs 70 USD'],
  ['send 1,304 USD', 'AMOUNT_AMBIGUOUS', '1304 or 1.304'],
  ['send 1 EUR', 'TOKEN_SYMBOL_UNKNOWN', 'Known: ETH'],
  ['send 1 ART', 'TOKEN_ID_WRONG', 'needs an id'],
])('refuses %s', async (command, code, cause) => {
  const error = await payer.refusal(`${command} --to ${payeeWallet.address} --yes`)
  expect(error).toMatchObject({ code, message: expect.stringContaining(cause) })
})

step('an idempotency key pays once, even when the balance no longer covers a repeat', async () => {
  const command = `send 39.5 USD --to ${payeeWallet.address} --idempotency-key invoice-1 --yes`
  const first = await payer.json(command)
  expect(await payer.json(command)).toMatchObject({ txHash: first.txHash, resumed: true })
  expect(await available(payer)).toEqual({ USD: '30000000' })
})

step('a wallet restored into an empty home shows the same balance and history', async () => {
  const restored = createHome()
  await restored.json(`network add local --rpc-url ${devnet.rpcUrl} --vault ${devnet.vault}`)
  await restored.json('wallet restore again', { input: payerWallet.mnemonic })
  expect(await restored.json('balance')).toEqual(await payer.json('balance'))
  const history = await payer.json('history')
  expect(history.entries.map(({ kind }) => kind)).toEqual(['send', 'send', 'deposit'])
  expect(await restored.json('history')).toEqual(history)
})

step('a network is checked before it is saved, and its API key is never shown', async () => {
  const other = createHome()
  expect(
    (await other.refusal(`network add x --rpc-url ${devnet.rpcUrl} --vault ${devnet.tokens.USD}`)).code,
  ).toBe('NOT_A_VAULT')
  const wrongPath = await other.run(
    `network add x --rpc-url ${devnet.rpcUrl}/v3/secret-key --vault ${devnet.vault}`,
  )
  expect(wrongPath).toMatchObject({ status: 1, stderr: expect.not.stringContaining('secret-key') })
  other.write('deployment.json', JSON.stringify({ version: 1, ...devnet }))
  await other.json(`network add x --rpc-url ${devnet.rpcUrl}/?key=secret-key --deployment deployment.json`)
  const listed = await other.json('network list')
  expect(listed.networks).toMatchObject([{ name: 'x', tokens: devnet.tokens }])
  expect(JSON.stringify(listed)).not.toContain('secret-key')
})

step('a 0x address is paid privately once it has registered, with no gas of its own', async () => {
  const key = generatePrivateKey()
  const send = `send 1 USD --to ${privateKeyToAccount(key).address} --yes`
  expect((await payer.refusal(send)).code).toBe('RECIPIENT_NOT_REGISTERED')
  await payee.json('register --new --out signed.json --yes', { env: { SOTTO_ETH_KEY: key } })
  const submit = `register --submit ${join(payee.home, 'signed.json')} --yes`
  await payer.json(submit)
  expect((await payer.refusal(submit)).code).toBe('REGISTRATION_REFUSED')
  await payer.json(send)
  expect(await available(payee)).toEqual({ USD: '70500000' })
})

step('a watch-only wallet prepares, a home with no network signs, and the first submits', async () => {
  const [watcher, offline] = [createHome({ like: payer }), createHome()]
  cpSync(join(payer.home, 'wallets'), join(offline.home, 'wallets'), { recursive: true })
  await watcher.json('wallet watch watcher', { input: (await offline.json('wallet viewing-key')).viewingKey })
  const payment = `4 USD --to ${payeeWallet.address} --memo offline`
  expect((await watcher.refusal(`send ${payment} --yes`)).code).toBe('MISSING_KEYS')

  const file = join(watcher.home, 'payment.json')
  const abandoned = await watcher.json(`prepare ${payment} --out ${file}`)
  expect((await watcher.json('pending')).operations).toMatchObject([
    { id: abandoned.id, status: 'pending', amount: '4000000' },
  ])
  await watcher.json(`pending release ${abandoned.id}`)
  await watcher.json(`prepare ${payment} --out ${file}`)
  expect((await watcher.refusal(`submit ${file} --yes`)).code).toBe('OPERATION_STAGE')

  offline.write('altered.json', readFileSync(file, 'utf8').replace('offline', 'altered'))
  expect((await offline.refusal('sign altered.json --yes')).code).toBe('OPERATION_MISMATCH')
  const { stderr } = await offline.run(`sign ${file} --decimals 6 --yes`)
  expect(stderr).toMatch(new RegExp(`Pay privately +4 of asset \\d+\\n +to +${payeeWallet.address}`))
  const { txHash } = await watcher.json(`submit ${file} --yes`)
  expect(await watcher.json(`submit ${file} --yes`)).toEqual({ txHash, resumed: true })
  expect(await available(payer)).toEqual({ USD: '25000000' })
})

step('an incoming key sees what is received, and no balance', async () => {
  const watcher = createHome({ like: payer })
  await watcher.json('wallet watch watcher', {
    input: (await payee.json('wallet viewing-key --incoming')).viewingKey,
  })
  expect((await watcher.json('history --limit 1')).entries).toMatchObject([
    { amount: '4000000', memo: 'offline' },
  ])
  expect((await watcher.refusal('balance')).code).toBe('MISSING_KEYS')
})

step('a signature makes the same wallet each time, and its state can be carried over', async () => {
  const [first, second] = [createHome({ like: payer }), createHome({ like: payer })]
  const { address } = await first.json('wallet create signed --from-signature')
  expect((await second.json('wallet create signed --from-signature')).address).toBe(address)
  const file = join(first.home, 'state.json')
  const { blockNumber } = await first.json(`wallet export ${file}`)
  expect(await second.json(`wallet import ${file}`)).toMatchObject({ blockNumber })
  expect((await payee.refusal(`wallet import ${file}`)).code).toBe('MALFORMED_DATA')
})

step('an account with no gas deposits, registers, sends and withdraws through a relayer', async () => {
  const relayer = await payer.serve('relayer --port 0')
  const key = generatePrivateKey()
  const { address } = privateKeyToAccount(key)
  const usd = { address: devnet.tokens.USD, abi: erc20Abi }
  await client.writeContract({ ...usd, functionName: 'transfer', args: [address, 100_000_000n] })
  const newcomer = createHome({ like: payer })
  const wallet = await newcomer.json('wallet create newcomer')
  const [flags, options] = [
    `--relayer ${relayer.url} --yes`,
    { env: { SOTTO_ETH_KEY: key, SOTTO_INDEXER_URL: relayer.url } },
  ]

  const { fee } = await newcomer.json(`deposit 50 USD ${flags}`, options)
  await newcomer.json(`register ${flags}`, options)
  const send = `send 1 USD --to ${address}`
  expect((await newcomer.refusal(`${send} --yes`, options)).code).toBe('INSUFFICIENT_GAS')
  expect(await newcomer.refusal(`${send} --max-fee 0.000001 ${flags}`, options)).toMatchObject({
    code: 'FEE_TOO_HIGH',
    message: expect.stringContaining('maximum is 0.000001 USD'),
  })
  expect((await newcomer.json(`${send} ${flags}`, options)).to).toBe(wallet.address)
  await newcomer.json(`withdraw 10 USD --to ${address} ${flags}`, options)
  expect(await client.readContract({ ...usd, functionName: 'balanceOf', args: [address] })).toBe(
    60_000_000n - BigInt(fee),
  )
  expect(await client.getTransactionCount({ address })).toBe(0)
  await relayer.stop()
})

step('a damaged store is rebuilt, with a message', async () => {
  const [store] = readdirSync(join(payer.home, 'state'))
  writeFileSync(join(payer.home, 'state', store, 'CURRENT'), 'rubbish')
  const { status, stdout, stderr } = await payer.run('doctor')
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('rebuilt') })
  expect(stdout).toMatch(/ok +store of payer/)
  expect(await available(payer)).toEqual({ USD: '25000000' })
})

step('moves to fresh keys, names what a policy holds back, and finishes once it is allowed', async () => {
  await payer.json('deposit 1 ART --id 3 --yes')
  await payer.json(`policy allow ${payerWallet.address} --token BOND --yes`)
  await payer.json('deposit 7 BOND --yes')
  const { status, stdout } = await payer.run('wallet move fresh --yes --json')
  const moved = JSON.parse(stdout)
  expect(status).toBe(1)
  expect(moved).toMatchObject({
    mnemonic: expect.any(String),
    left: [{ symbol: 'BOND', amount: '700' }],
    error: { code: 'FUNDS_LEFT_BEHIND' },
  })

  await payer.json(`policy allow ${moved.address} --token BOND --yes`)
  expect(await payer.json('wallet move fresh --yes')).toMatchObject({ address: moved.address, left: [] })
  expect(await available(payer, '--wallet fresh')).toEqual({ USD: '25000000', ART: '1', BOND: '700' })
})

step('a symbol that the network named keeps its meaning when another token takes it', async () => {
  const { address, abi } = await deployContract(client, 'TestToken', ['USD', 'USD', 6])
  await client.writeContract({ address, abi, functionName: 'mint', args: [client.account.address, 1n] })
  await payee.json(`deposit 0.000001 ${address} --yes`)
  expect(await payee.json(`withdraw all USD --to ${OUTSIDE} --yes`)).toMatchObject({
    amount: '74500000',
  })
})

step('a stopped devnet leaves no chain behind, and the doctor says so', async () => {
  expect((await devnet.stop()).status).toBe(0)
  expect(await payee.refusal('doctor')).toMatchObject({
    code: 'DOCTOR_FAILED',
    message: expect.stringMatching(/^rpc: /),
  })
})
