import { once } from 'node:events'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { addressAt, createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { allow, freeze } from '@sotto/sdk/compliance'
import { devnetKeys } from '@sotto/sdk/testing'
import { createWalletClient, http } from 'viem'
import { anvil } from 'viem/chains'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'
import { rpcProxy } from '../relayer/proxies.fixture.js'
import { SENDS } from './device.fixture.js'

const USD = 1_000_000n
const host = createHome()
let devnet, relayer, client

beforeAll(async () => {
  devnet = await host.serve('devnet --port 0')
  relayer = await host.serve('relayer --port 0')
  client = createWalletClient({
    account: devnetKeys()[0].account,
    chain: anvil,
    transport: http(devnet.rpcUrl),
  })
})

/** A home with one wallet that holds `amount` USD, and a payee whose holdings are read apart from it. */
async function setUp(amount) {
  const sotto = createHome({ like: host })
  const { address } = await sotto.json('wallet create payer')
  const keys = keysFromMnemonic(createMnemonic())
  const payee = createSottoClient({ client, vault: devnet.vault, keys })
  const fund = (whole) => payee.deposit({ token: devnet.tokens.USD, amount: whole * USD, to: address })
  if (amount) await fund(amount)
  const received = async () =>
    (await payee.getHistory()).filter(({ direction }) => direction === 'in').map((entry) => entry.amount)
  return { sotto, address, payee, to: addressAt(keys), keys, fund, received }
}

async function throughProxy(meddle) {
  const proxy = Object.assign(await rpcProxy(devnet.rpcUrl), { meddle })
  onTestFinished(proxy.stop)
  return { SOTTO_RPC_URL: proxy.url }
}

/** Runs a command, and kills it once the node has its first transaction, before it hears so. */
async function killAtBroadcast(sotto, command, env) {
  const proxied = await throughProxy(async ({ method }, forward) => {
    if (!SENDS.test(method)) return undefined
    await forward()
    started.child.kill('SIGKILL')
    return 'hang up'
  })
  const started = sotto.start(command, { env: { ...proxied, ...env } })
  expect(await started.ended).toMatchObject({ status: null })
}

describe('a payroll of 20 that is killed after 14 rows', () => {
  async function stopped() {
    const parts = await setUp(1000n)
    const { sotto, keys } = parts
    const lines = Array.from({ length: 20 }, (_, i) => `${addressAt(keys, i)},${i + 1},2026-12`)
    const write = (name, rows) => sotto.write(name, ['to,amount,memo', ...rows].join('\n'))
    const receipts = join(sotto.home, 'receipts.csv')
    await killAtBroadcast(
      sotto,
      `pay ${write('staff.csv', lines)} --token USD --run December --receipts ${receipts} --yes`,
    )
    expect(readFileSync(receipts, 'utf8').match(/,unconfirmed,/g)).toHaveLength(20)
    const paid = await parts.received()
    expect(paid).toHaveLength(14)
    const expectOnceEach = async (count) =>
      expect((await parts.received()).sort((a, b) => Number(a - b))).toEqual(
        Array.from({ length: count }, (_, i) => BigInt(i + 1) * USD),
      )
    return {
      ...parts,
      lines,
      write,
      expectOnceEach,
      unpaid: lines.filter((_, i) => !paid.includes(BigInt(i + 1) * USD)),
    }
  }

  test('pays 6 when run again without its name, and refuses an edit that a spreadsheet saved', async () => {
    const { sotto, keys, lines, write, expectOnceEach } = await stopped()
    expect((await sotto.run('pay staff.csv --token USD --yes')).stdout).toContain(
      'Paid 6 rows in 1 transaction',
    )
    expect(await sotto.json('pay staff.csv --token USD --run DECEMBER --yes')).toMatchObject({
      alreadyPaid: true,
    })

    const edited = write(
      'staff-copy.csv',
      [...lines, `${addressAt(keys, 20)},21,2026-12`].map((line) => line.replace('2026-12', 'Dec-26')),
    )
    expect(await sotto.refusal(`pay ${edited} --token USD --yes`)).toMatchObject({
      code: 'PAYROLL_OVERLAPS',
      hint: expect.stringContaining('--only-unpaid'),
    })
    await expectOnceEach(20)
    await sotto.json(`pay ${edited} --token USD --only-unpaid --yes`)
    await expectOnceEach(21)
  })

  test('is finished by a file of its unpaid rows, and the first file is then already paid', async () => {
    const { sotto, write, unpaid, expectOnceEach } = await stopped()
    await sotto.json(`pay ${write('rest.csv', unpaid)} --token USD --yes`)
    expect(await sotto.json('pay staff.csv --token USD --run December --yes')).toMatchObject({
      alreadyPaid: true,
    })
    await expectOnceEach(20)
  })

  test('is listed, abandoned, and resumed with no file', async () => {
    const { sotto, expectOnceEach } = await stopped()
    const { runs } = await sotto.json('payroll list')
    expect(runs).toMatchObject([{ name: 'December', paid: 14, rows: 20, status: 'unfinished' }])
    expect((await sotto.json('payroll abandon december')).runs).toMatchObject([{ status: 'abandoned' }])
    expect((await sotto.json(`payroll resume ${runs[0].id} --yes`)).runs).toMatchObject([
      { paid: 20, status: 'finished' },
    ])
    await expectOnceEach(20)
  })
})

test('a send that is killed in a container is resumed after its restart, which gives out the same process id', async () => {
  const { sotto, to, received } = await setUp(100n)
  const env = {
    NODE_OPTIONS: `--require ${join(sotto.home, sotto.write('pid.cjs', "Object.defineProperty(process, 'pid', { value: 1 })"))}`,
  }
  await killAtBroadcast(sotto, `send 30 USD --to ${to} --yes`, env)
  expect(await sotto.json(`send 30 USD --to ${to} --yes`, { env })).toMatchObject({
    resumed: true,
    amount: '30000000',
  })
  expect(await received()).toEqual([30n * USD])
})

test('a deposit that is killed after its broadcast is not made again, with no wallet too', async () => {
  const { to, received } = await setUp()
  const sotto = createHome({ like: host })
  await killAtBroadcast(sotto, `deposit 0.5 ETH --to ${to} --yes`)
  expect(await sotto.json(`deposit 0.5 ETH --to ${to} --yes`)).toMatchObject({ resumed: true })
  expect(await received()).toEqual([5n * 10n ** 17n])
})

test('"all" is what the preview showed, though more arrives before the payment', async () => {
  const { sotto, to, fund, received } = await setUp(20n)
  let arriving
  const env = await throughProxy(() => arriving)
  const { child, ended } = sotto.start(`--json send all USD --to ${to} --yes`, { env })
  await once(child.stderr, 'data')
  arriving = fund(40n).then(() => undefined)
  const { stdout, stderr } = await ended
  expect([stderr, JSON.parse(stdout).amount, await received()]).toEqual([
    expect.stringContaining('Send 20 USD'),
    '20000000',
    [20n * USD],
  ])
  expect((await sotto.json('balance')).balances).toMatchObject([{ available: '40000000' }])
})

test('in a restored wallet, a key that paid something else is refused', async () => {
  const { sotto, to, received } = await setUp(100n)
  await sotto.json(`send 10 USD --to ${to} --idempotency-key one --yes`)
  const restored = createHome({ like: host })
  cpSync(join(sotto.home, 'wallets'), join(restored.home, 'wallets'), { recursive: true })
  expect((await restored.refusal(`send 11 USD --to ${to} --idempotency-key one --yes`)).code).toBe(
    'IDEMPOTENCY_CONFLICT',
  )
  expect(await received()).toEqual([10n * USD])
})

test('--max-fee binds a recipe, an escrow and a swap, in a dry run too', async () => {
  const { sotto, to } = await setUp(100n)
  const { link } = await sotto.json('escrow offer 10 USD')
  const { id } = await sotto.json(`escrow fund ${(await sotto.json('escrow offer 20 USD')).link} --yes`)
  const steps = [{ step: 'transfer', token: 'USD', to: devnetKeys()[5].address, amount: '1' }]
  sotto.write('tip.json', JSON.stringify({ version: 1, inputs: [{ token: 'USD', amount: '2' }], steps }))
  await sotto.json([
    'swap',
    'propose',
    '--with',
    to,
    '--give',
    '5 USD',
    '--get',
    '1 USD',
    '--out',
    'deal.json',
  ])
  const capped = `--relayer ${relayer.url} --max-fee 0.000001`
  for (const command of [
    'recipe tip.json --yes',
    `escrow fund ${link} --dry-run`,
    `escrow ready ${id} --yes`,
    'swap affirm deal.json --yes',
  ])
    expect(await sotto.refusal(`${command} ${capped}`), command).toMatchObject({ code: 'FEE_TOO_HIGH' })
  expect(await sotto.json(`escrow fund ${link} --dry-run`)).toEqual({ dryRun: true, warnings: [] })
  expect((await sotto.json('pending')).operations).toEqual([])
})

test("a claim reports what arrived, and a link below the relayer's fee names the way to take it back", async () => {
  const { sotto, to, received } = await setUp(100n)
  const { link } = await sotto.json('link create 5 USD --yes')
  const claimed = await sotto.json(`link claim --to ${to} --relayer ${relayer.url} --yes`, { input: link })
  expect([BigInt(claimed.amount), BigInt(claimed.amount) + BigInt(claimed.fees)]).toEqual([
    ...(await received()),
    5n * USD,
  ])
  expect(BigInt(claimed.fees)).toBeGreaterThan(0n)

  const { linkId } = await sotto.json('link create 0.000001 USD --yes')
  expect((await sotto.refusal(`link reclaim ${linkId} --relayer ${relayer.url} --dry-run`)).hint).toContain(
    'without --relayer',
  )
  expect(await sotto.json(`link reclaim ${linkId} --yes`)).toMatchObject({ amount: '1' })
})

test('frozen funds are not available, and a registration that replaces another says so', async () => {
  const { sotto, address, payee, to } = await setUp()
  const token = devnet.tokens.BOND
  await allow(payee, { token, address })
  await payee.deposit({ token, amount: 900n, to: address })
  await freeze(payee, { token, address })
  expect((await sotto.json('balance')).balances).toMatchObject([{ available: '0', frozen: '900' }])
  expect((await sotto.run('balance')).stdout).toMatch(/9 BOND more cannot be spent.*frozen/)
  expect((await sotto.refusal(`send 1 BOND --notes open --to ${to} --dry-run`)).message).toContain(
    'no open notes',
  )

  const env = { SOTTO_ETH_KEY: devnetKeys()[7].privateKey }
  await sotto.json(`register --address ${to} --yes`, { env })
  expect((await sotto.json('register --dry-run', { env })).warnings).toMatchObject([
    { code: 'REPLACES_REGISTRATION', message: expect.stringContaining(to) },
  ])
})
