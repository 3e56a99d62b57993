import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { erc20Abi } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { refusal } from '../../../packages/sdk/src/extensions/committee/committee.fixture.js'
import { startHomes } from '../../support/homes.fixture.js'

const { devnet, env, sotto, path, read, write, stop } = await startHomes()
afterAll(stop)
env.SOTTO_STORE = 'store'

const [, { address: payee }] = await Promise.all(
  ['payer', 'payee'].map((name) => sotto(name, `wallet create ${name}`)),
)

test('a payee tells which invoice belongs to a payment', async () => {
  write('invoice.json', { total: '25.00', number: 17 })
  const seal = () => sotto('payer', `document seal invoice.json --record --to ${payee}`)
  const [{ hash }, other] = await Promise.all([seal(), seal(), sotto('payer', 'deposit 100 USD')])
  const { txHash } = await sotto('payer', `send 25 USD --to ${payee} --document ${hash}`)

  const opened = await sotto('payee', `document open --payment ${txHash}`)
  expect(opened).toMatchObject({ hash, name: 'invoice.json', record: { number: 17, total: '25.00' } })
  await expect(sotto('payee', `document open ${other.hash} --payment ${txHash}`)).rejects.toEqual(
    refusal('DOCUMENT_NOT_OF_PAYMENT'),
  )
})

test('a file is shared off chain, and a cut one is never saved', async () => {
  writeFileSync(path('terms.pdf'), Buffer.alloc(200_000, 7))
  const { hash } = await sotto('payer', 'document seal terms.pdf')
  await sotto('payer', `document share ${hash} --to ${payee}`)
  await sotto('payee', `document open ${hash} --key document-key.json --out copy.pdf`)
  expect(readFileSync(path('copy.pdf')).equals(readFileSync(path('terms.pdf')))).toBe(true)

  truncateSync(path('store', read(`store/${hash.slice(2)}`).content.slice(2)), 150_000)
  await expect(sotto('payer', `document open ${hash} --out cut.pdf`)).rejects.toEqual(refusal('DOCUMENT_CUT'))
  expect(readdirSync(path()).filter((name) => name.startsWith('cut'))).toEqual([])
})

test('a reader burns a token for the key of a published document', async () => {
  const { client, accounts, tokens } = devnet
  const [publisher, reader] = accounts
  const usd = { address: tokens.USD, abi: erc20Abi }
  const asReader = (line) =>
    sotto('payee', `document ${line} --publisher ${publisher.address}`, { SOTTO_ETH_KEY: reader.privateKey })
  await client.writeContract({ ...usd, functionName: 'transfer', args: [reader.address, 5_000_000n] })

  write('report.json', { year: 1 })
  const { hash } = await sotto('payer', 'document seal report.json --record')
  await sotto('payer', `document publish report ${hash} --tag annual`)
  await expect(asReader('request report --dry-run')).rejects.toEqual(refusal('DOCUMENT_REGISTRY_REFUSED'))
  await sotto('payer', 'document price report 2 USD')
  await asReader('request report')
  expect(await sotto('payer', 'document deliver report --dry-run')).toMatchObject({ dryRun: true })
  expect((await sotto('payer', 'document deliver report')).deliveries).toMatchObject([
    { status: 'delivered' },
  ])
  expect((await asReader('open --name report')).record).toEqual({ year: 1 })
  expect(await client.readContract({ ...usd, functionName: 'balanceOf', args: [reader.address] })).toBe(
    3_000_000n,
  )
  expect(await asReader('lineage report')).toMatchObject({
    contentsChecked: true,
    versions: [{ hash, tags: ['annual'] }],
  })
})
