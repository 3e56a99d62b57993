import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { Webhook } from 'standardwebhooks'
import { beforeAll, expect, onTestFinished } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { createHome } from '../../support/sotto.fixture.js'
import { story } from '../../support/story.fixture.js'
import { useTill } from './till.fixture.js'

const world = useTill()
const [shop, customer] = [createHome(), createHome()]
const step = story()
const MEMO = '=cmd|x\u001b[2J'
let invoice, payment

beforeAll(async () => {
  const { rpcUrl, deployment } = world.devnet
  const { chainId, vault, tokens, contracts } = deployment
  const network = { version: 1, chainId, vault, tokens, contracts, rpcUrls: [rpcUrl], nativeSymbol: 'ETH' }
  for (const home of [shop, customer]) {
    mkdirSync(join(home.home, 'networks'))
    home.write('networks/devnet.json', JSON.stringify(network))
    home.address = (await home.json('wallet create main')).address
  }
})

async function watchOnce(...more) {
  const { stdout, status } = await shop.run(['--json', 'watch', '--once', ...more])
  expect(status).toBe(0)
  return stdout.split('\n').filter(Boolean).map(JSON.parse)
}

step('an invoice is made, paid once by its link, and reported by a watcher that runs', async () => {
  const terms = ['--memo', MEMO, '--return-address', '--expires-in', '2h']
  invoice = await shop.json(['invoice', 'create', '12.5', 'USD', ...terms])
  expect(invoice).toMatchObject({ status: 'open', amount: '12500000', expiresAt: invoice.createdAt + 7200 })
  const { child, ended } = shop.start('--json watch')
  const line = once(createInterface(child.stdout), 'line')
  await world.pay(customer.address, [50_000_000n], { token: world.devnet.tokens.USD })
  await customer.json(`invoice pay ${invoice.link} --yes`)
  expect((await customer.refusal(`invoice pay ${invoice.link} --yes`)).hint).toContain('REQUEST_PAID')
  payment = JSON.parse(await line)
  expect(payment).toMatchObject({
    type: 'payment',
    symbol: 'USD',
    amount: '12500000',
    memo: MEMO,
    addressIndex: invoice.addressIndex,
    invoiceId: invoice.id,
    from: customer.address,
  })
  child.kill('SIGTERM')
  expect((await ended).status).toBe(0)
  expect((await shop.json('invoice list')).invoices).toMatchObject([{ id: invoice.id, status: 'paid' }])
})

step('a refund pays once, and the statement and the history show both', async () => {
  expect(await shop.json(`refund ${payment.id} --amount 2.5 --dry-run`)).toMatchObject({
    to: customer.address,
  })
  for (const resumed of [false, true])
    expect(await shop.json(`refund ${payment.id} --amount 2.5 --yes`)).toMatchObject({
      resumed,
      amount: '2500000',
    })
  expect(await shop.json('statement --token USD')).toMatchObject({
    opening: '0',
    closing: '10000000',
    entries: [
      { id: payment.id, balance: '12500000' },
      { memo: 'Refund', balance: '10000000' },
    ],
  })
  const { stdout: csv } = await shop.run('statement --token USD --since 2020-01-01 --csv')
  expect(csv).toContain(",receive,12.5,12.5,USD,'=cmd|x\\u{1b}[2J,")
  expect((await shop.json('history')).entries[1]).toMatchObject({
    id: '0',
    entryId: payment.id,
    status: 'confirmed',
    internal: false,
  })
  for (const line of ['watch --once', 'statement --token USD', `invoice show ${invoice.id}`])
    expect((await shop.run(line)).stdout).toContain('=cmd|x\\u{1b}[2J')
})

step("a look-alike does not pass for the network's token, and its undoing is reported", async () => {
  const { client } = world.devnet
  const undo = await world.fork()
  const { address: token, abi } = await deployContract(client, 'TestToken', ['Dollar', 'USD', 6])
  const mint = { address: token, abi, functionName: 'mint', args: [client.account.address, 9n] }
  await client.waitForTransactionReceipt({ hash: await client.writeContract(mint), checkReplacement: false })
  await world.pay(invoice.address, [9n], { token })
  const [fake, ...rest] = await watchOnce('--after', payment.cursor)
  expect([fake.symbol, fake.listed, fake.invoiceId, rest]).toEqual([fake.token, false, undefined, []])
  await undo()
  expect(await watchOnce('--after', fake.cursor)).toMatchObject([
    { type: 'reverted', id: fake.id, amount: '9' },
  ])
})

step('a webhook takes its secret from the environment, and is sent again after a kill', async () => {
  const env = { SOTTO_WEBHOOK_SECRET: `whsec_${randomBytes(24).toString('base64')}` }
  const seen = []
  let first
  const server = createServer(async (request, response) => {
    const { data } = new Webhook(env.SOTTO_WEBHOOK_SECRET).verify(await text(request), request.headers)
    if (seen.push([request.headers['webhook-id'], data.id, data.symbol]) === 1) first.child.kill('SIGKILL')
    else response.end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const line = `watch --once --webhook http://127.0.0.1:${server.address().port}/`
  expect((await shop.refusal(line)).message).toContain('SOTTO_WEBHOOK_SECRET')
  first = shop.start(line, { env })
  await first.ended
  expect((await shop.run(line, { env })).status).toBe(0)
  expect(seen).toEqual(Array(2).fill([seen[0][0], payment.id, 'USD']))
})
