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
