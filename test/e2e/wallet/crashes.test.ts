import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { levelStore } from '@sotto/sdk/node'
import { stringify } from 'viem'
import { expect, test } from 'vitest'
import { useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const script = fileURLToPath(new URL('./payAndDie.fixture.mjs', import.meta.url))

async function setUp(amounts) {
  const [folder, payee] = [world.folder(), world.wallet()]
  const sotto = await world.funded(amounts, { store: levelStore(folder) })
  const payment = { token: world.token, amount: 10n, to: payee.getAddress() }
  async function runChild(dieAt, extra) {
    const child = spawn(process.execPath, [script], { stdio: ['pipe', 'inherit', 'inherit'] })
    const { rpcUrl, vault } = world.devnet
    child.stdin.end(
      stringify({ rpcUrl, vault, words: sotto.words, folder, payment: { ...payment, ...extra }, dieAt }),
    )
    const [code, signal] = await once(child, 'exit')
    return signal ?? code
  }
  return { sotto, payee, payment, runChild }
}

const STEPS = ['sync', 'prove', 'submit', 'eth_sendRawTransaction', 'wait']

test.each(
  STEPS.flatMap((step) => [
    [step, undefined],
    [step, 'invoice 17'],
  ]),
)('killed at %s (key: %s), the same call again pays once', async (step, idempotencyKey) => {
  const { sotto, payee, payment, runChild } = await setUp([50n, 50n])
  expect(await runChild(step, { idempotencyKey })).toBe('SIGKILL')
  const { resumed } = await sotto.transfer({ ...payment, idempotencyKey })
  expect(resumed).toBe(STEPS.indexOf(step) >= 2)
  expect(await sotto.getBalance({ token: world.token })).toEqual({
    available: 90n,
    pending: 0n,
    reserved: 0n,
  })
  expect(await world.available(payee)).toBe(10n)
})

test('with no retry, the next run releases what was not proved and settles what was', async () => {
  const { sotto, payee, runChild } = await setUp([50n])
  await runChild('prove')
  expect(await world.available(sotto)).toBe(50n)
  await runChild('submit')
  const [id] = await sotto.resumeOperations()
  expect((await sotto.waitForOperation({ id })).status).toBe('settled')
  expect(await world.available(payee)).toBe(10n)
})

test('two processes share one store and one account, and both exit by themselves', async () => {
  const { sotto, payee, runChild } = await setUp([50n, 50n])
  expect(await Promise.all([runChild(), runChild()])).toEqual([0, 0])
  expect([await world.available(sotto), await world.available(payee)]).toEqual([80n, 20n])
  expect((await sotto.getOperations()).map(({ status }) => status)).toEqual(['settled', 'settled'])
})
