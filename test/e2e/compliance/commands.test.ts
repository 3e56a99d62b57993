import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { addressAt, keysFromSeed } from '@sotto/sdk'
import { expect, test } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'
import { keyOf } from './market.fixture.js'

const issuer = createHome()
await issuer.serve('devnet --port 0')
const auditor = createHome({ like: issuer })
const { address: payer } = await issuer.json('wallet create payer')
const payee = addressAt(keysFromSeed(new Uint8Array(64)))
const TX_HASH = expect.stringMatching(/^0x[\da-f]{64}$/)

test("on the devnet, BOND's issuer allows, a holder pays, the auditor reads, and a freeze holds", async () => {
  for (const address of [payer, payee])
    expect((await issuer.json(`policy allow ${address} --token BOND`)).txHash).toEqual(TX_HASH)
  await issuer.json(`policy issue 100 --to ${payer} --token BOND --yes`)
  await issuer.json(`send 12.5 BOND --to ${payee} --yes`)
  expect(await issuer.json('audit --token BOND --over 50')).toMatchObject({
    transfers: [{ from: payer, to: payee, amount: '1250', flags: [] }],
    deposits: [{ to: payer, amount: '10000', flags: [{ rule: 'amount' }] }],
    balances: [
      { address: payee, amount: '1250' },
      { address: payer, amount: '8750' },
    ],
    reconciled: true,
  })
  await issuer.json(`policy allow ${payer} --token BOND --limit 50`)
  expect((await issuer.refusal(`send 60 BOND --to ${payee} --yes`)).message).toContain(
    'may send at most 50 BOND at a time, and this is 60 BOND',
  )
  await issuer.json(`policy freeze ${payer} --token BOND`)
  expect(await issuer.refusal('policy redeem 1 --token BOND --yes')).toMatchObject({
    code: 'NOT_ALLOWED',
    message: expect.stringContaining('frozen'),
  })
  expect((await auditor.refusal('audit --token BOND')).code).toBe('WRONG_AUDITOR_KEY')
})

test('a token gets its own auditor and a list from a file, which exports and imports unchanged', async () => {
  const { publicKey } = await auditor.json('audit keygen')
  await issuer.json(`policy register --token GOLD --auditor ${publicKey} --yes`)
  await issuer.json('policy tier retail 1000 --token GOLD')
  const file = issuer.write(
    'list.csv',
    `Holder;Tier;Limit;Valid until\n${payer};Retail;;31.12.2041\n${payee};;0,5;\n`,
  )
  expect((await issuer.refusal(`policy import ${file} --token GOLD`)).code).toBe('CONFIRMATION_REQUIRED')
  expect(await issuer.json(`policy import ${file} --token GOLD --yes`)).toMatchObject({
    changed: 2,
    txHash: TX_HASH,
  })

  const { stdout } = await issuer.run('policy list --token GOLD --csv')
  expect(stdout).toBe(
    `address,status,tier,limit,expiry\r\n${payer},allowed,retail,,2041-12-31T23:59:59Z\r\n${payee},allowed,,0.5,never\r\n`,
  )
  expect(await issuer.json(`policy import ${issuer.write('again.csv', stdout)} --token GOLD`)).toMatchObject({
    changed: 0,
    txHash: null,
  })

  await issuer.json(`policy deny ${payee} --token GOLD --out plan.json`)
  expect(JSON.parse(readFileSync(join(issuer.home, 'plan.json'), 'utf8'))).toMatchObject({
    version: 1,
    calls: { length: 1 },
  })
  await issuer.json(`policy issue 2 --to ${payee} --token GOLD --mint --yes`)

  const restored = createHome({ like: issuer })
  const { secretKey } = await auditor.json(`audit export ${publicKey}`)
  expect(await restored.json('audit import', { input: secretKey })).toEqual({ publicKey })
  const balances = await restored.run('audit --token GOLD --csv --balances')
  expect(balances.stdout).toBe(`address,amount,token,id\r\n${keyOf(payee)},2,GOLD,\r\n`)
})

test('a dry run refuses what the real run would, and sends nothing', async () => {
  const env = { SOTTO_ETH_KEY: `0x${'11'.repeat(32)}` }
  const { engine } = await issuer.json('policy show --token BOND')
  const codeOf = async (line, options?) =>
    (await issuer.refusal(`${line} --token BOND --dry-run`, options)).code
  expect(await codeOf(`policy bind ${engine} --open`)).toBe('WRONG_ENGINE')
  expect(await codeOf(`policy allow ${payee} --limit 7`, { env })).toBe('NOT_ISSUER')
  expect(await codeOf('policy burn 1', { env })).toBe('CANNOT_MINT')
  expect(await issuer.json('policy rule add limit 5 --token BOND --dry-run')).toMatchObject({
    dryRun: true,
    transactions: 2,
  })
  expect(await issuer.json('policy rule show --token BOND')).toEqual({ rules: [] })
})

test('door rules come from a file, are reviewed, and can be read back', async () => {
  const [friend, relayer] = ['1', '2'].map((digit) => `0x${digit.repeat(40)}`)
  await issuer.json('policy register --token USD --open --yes')
  const file = issuer.write('accounts.csv', `Name;Wallet\nAda;eip155:31337:${friend}\n`)
  const add = `policy rule add allowlist --file ${file} --relayer ${relayer} --token USD`
  expect((await issuer.run(`${add} --dry-run`)).stdout).toContain(
    `The relayer, ${relayer}, is refused its fee`,
  )
  await issuer.json(`${add} --admit-relayer`)
  await issuer.json('policy rule add limit 1500 --token USD')
  expect((await issuer.run('policy rule show --token USD')).stdout).toMatch(
    new RegExp(`admits only 2 accounts\\n  ${friend}\\n  ${relayer}\\n.*refuses an amount above 1,500 USD`),
  )
  expect((await issuer.json('policy rule remove limit --token USD')).txHash).toEqual(TX_HASH)
})

test('an import asks about a status, and its names outlast a denial', async () => {
  const [ada, bo] = [1, 2].map((index) => addressAt(keysFromSeed(new Uint8Array(64)), index))
  const file = issuer.write('kyc.csv', `Name,Address,Check\nAda Núñez,${ada},rejected\nBo,${bo},approved\n`)
  expect((await issuer.refusal(`policy import ${file} --token BOND --yes`)).code).toBe('TABLE_UNCLEAR')
  await issuer.json(`policy import ${file} --token BOND --yes --column check=status`)
  expect(await issuer.json('policy list --token BOND --search nunez')).toMatchObject({
    holders: [],
    denied: [{ address: ada, name: 'Ada Núñez', status: 'denied' }],
  })
})
