import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { createHome } from '../../support/sotto.fixture.js'

const holder = createHome()
let [checker, address, receipts] = []

beforeAll(async () => {
  await holder.serve('devnet --port 0')
  checker = createHome({ like: holder })
  address = (await holder.json('wallet create holder')).address
  receipts = []
  for (const amount of ['120.5', '30']) {
    const { txHash } = await holder.json(`deposit ${amount} USD --yes`)
    await holder.json(`receipt create ${txHash} --out ${amount}.json`)
    receipts.push(join(holder.home, `${amount}.json`))
  }
})

it('checks a receipt with no wallet, also as PowerShell saves it', async () => {
  const utf16 = checker.write(
    'utf16.json',
    Buffer.from(`\uFEFF${readFileSync(receipts[0], 'utf8')}`, 'utf16le'),
  )
  expect(await checker.json(`receipt check ${utf16}`)).toMatchObject({
    valid: true,
    symbol: 'USD',
    amount: '120500000',
    to: address,
  })
})

it('checks a claim on a balance with no wallet, for its challenge only', async () => {
  const { challenge } = await checker.json('disclose challenge')
  await holder.json(`disclose balance 50 USD --at-most 200 --challenge ${challenge} --out claim.json`)
  const file = join(holder.home, 'claim.json')
  const { stdout } = await checker.run(`disclose check ${file} --challenge ${challenge}`)
  expect(stdout).toContain(
    'Valid. The holder can spend notes that are unspent now and worth at least 50 USD, and at most 200 USD.',
  )
  expect((await checker.refusal(`disclose check ${file} --challenge other`)).code).toBe('DISCLOSURE_INVALID')
})

it('checks a comparison of two notes', async () => {
  await holder.json(`disclose compare ${receipts.join(' ')} --challenge bid --out comparison.json`)
  const { stdout } = await checker.run(
    `disclose check ${join(holder.home, 'comparison.json')} --challenge bid`,
  )
  expect(stdout).toMatch(
    /^Valid\. The holder can spend note 0x\w{64}, which is unspent now and worth at least as much as note 0x\w{64}\./,
  )
})
