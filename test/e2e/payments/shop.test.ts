import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { createMnemonic, executePlan } from '@sotto/sdk'
import { planRequestPayment } from '@sotto/sdk/settlement'
import { devnetKeys } from '@sotto/sdk/testing'
import { transformWithOxc } from 'vite'
import { afterAll, expect, test } from 'vitest'
import { story } from '../../support/story.fixture.js'
import { useTill } from './till.fixture.js'

const SHOP = fileURLToPath(new URL('../../../examples/shop/shop.ts', import.meta.url))
const DIE = fileURLToPath(new URL('dieAt.fixture.cjs', import.meta.url))
// Stripped of its types once, since tsx would slow each of the many starts.
const { code } = await transformWithOxc(readFileSync(SHOP, 'utf8'), SHOP)
const world = useTill()
const step = story()
const words = createMnemonic()
let folder, running, order

async function kill() {
  running?.child.kill('SIGKILL')
  await running?.ended
}
afterAll(kill)

/** Starts the shop in place of the last one. With `dieAt`, it is killed at that point of saving its books. */
async function start(dieAt = '') {
  await kill()
  folder ??= world.folder()
  const { rpcUrl, vault, tokens } = world.devnet
  const settings = {
    RPC_URL: rpcUrl,
    VAULT: vault,
    TOKEN: tokens.USD,
    WORDS: words,
    DATA: folder,
    PORT: '0',
    API_KEY: 'key',
    ETH_KEY: devnetKeys()[2].privateKey,
  }
  const env = Object.fromEntries(Object.entries(settings).map(([name, value]) => [`SHOP_${name}`, value]))
  const child = spawn(process.execPath, ['--require', DIE, '--input-type=module', '--eval', code], {
    env: { ...process.env, ...env, DIE_AT: dieAt },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const ended = once(child, 'close')
  running = { child, ended }
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), ended])
  running.url = line.split(' ').at(-1)
}

const ask = (method, path, key = 'key') =>
  fetch(running.url + path, { method, headers: { authorization: `Bearer ${key}` } })
const json = async (method, path) => (await ask(method, path)).json()
const pay = (amounts) => world.pay(order.address, amounts, { token: world.devnet.tokens.USD })

function credits() {
  const file = join(folder, 'books.json')
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).credits : {}
}
const credited = (amount) => expect.poll(credits, { timeout: 60_000 }).toEqual({ [order.id]: String(amount) })

test('is under 150 lines', () => {
  expect(readFileSync(SHOP, 'utf8').split('\n').length).toBeLessThan(150)
})

step('credits each payment once, killed at each point of saving it and through reorganisations', async () => {
  await start('before-write')
  expect((await ask('PUT', '/orders/1?amount=25', 'other')).status).toBe(401)
  order = await json('PUT', '/orders/1?amount=25')
  const undo = await world.fork()
  // Each amount is a bit of the sum, so none can be missed or repeated unseen.
  await pay([1n, 2n, 4n])
  for (const dieAt of ['mid-write', 'before-rename', 'after-rename']) {
    expect(await running.ended).toEqual([null, 'SIGKILL'])
    expect(credits()).toEqual({})
    await start(dieAt)
  }
  await running.ended
  await credited(1)
  await start()
  await credited(7)

  await undo()
  await credited(0)
  await pay([8n])
  const undoAgain = await world.fork()
  await pay([16n, 32n])
  await credited(56)
  await kill()
  await undoAgain()
  await pay([64n])
  await start('after-rename')
  await running.ended
  await credited(24)
  await start()
  await credited(72)
})

step(
  'refunds once though it is killed meanwhile and loses its wallet store, and prints a statement',
  async () => {
    const token = world.devnet.tokens.USD
    const customer = world.wallet()
    await customer.deposit({ token, amount: 5_000_000n })
    const second = await json('PUT', '/orders/2?amount=5')
    await executePlan(customer, { plan: await planRequestPayment(customer, { link: second.link }) })
    const { status, payments } = await json('GET', `/invoices/${second.id}`)
    expect(status).toBe('paid')
    await expect.poll(credits, { timeout: 60_000 }).toEqual({ [order.id]: '72', [second.id]: '5000000' })

    const path = `/refunds/${payments[0].id}`
    const { client } = world.devnet
    await client.setAutomine(false)
    const cut = ask('PUT', path).catch(() => 'cut')
    await expect.poll(async () => (await client.getTxpoolStatus()).pending, { timeout: 300_000 }).toBe(1)
    await kill()
    expect(await cut).toBe('cut')
    await client.mine({ blocks: 1 })
    await client.setAutomine(true)
    rmSync(join(folder, 'wallet'), { recursive: true })
    await start()
    expect(await json('PUT', path)).toMatchObject({ resumed: true, amount: '5000000' })
    expect((await customer.getBalance({ token })).available).toBe(5_000_000n)
    expect(await json('GET', '/credits')).toEqual({ [order.id]: '72', [second.id]: '5000000' })

    const lines = (await (await ask('GET', '/statement')).text()).trim().split('\r\n')
    expect(lines.slice(-3).map((line) => line.split(',').slice(1, 4))).toEqual([
      ['receive', '5', '5.000072'],
      ['send', '-5', '0.000072'],
      ['closing', '', '0.000072'],
    ])
  },
)
