import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { stringify } from 'viem'
import { expect, test } from 'vitest'
import { useWorld } from '../../support/world.fixture.js'
import { amountsOf, countingRows, receivedBy, sumTo } from './busy.fixture.js'

const world = useWorld()
const script = fileURLToPath(new URL('./payUntilKilled.fixture.mjs', import.meta.url))
const seed = Number(process.env.FUZZ_SEED ?? 19)

const moment = fc.oneof(
  fc.record({ step: fc.constantFrom('prove', 'submit'), count: fc.integer({ min: 1, max: 6 }) }),
  fc.record({ step: fc.constantFrom('sent', 'wait', 'paid'), count: fc.constant(1) }),
)

test('1,000 rows that are killed at seeded moments, through a reorganisation, pay each person once', async () => {
  const [payee, folder] = [world.wallet(), world.folder()]
  const sotto = await world.funded([sumTo(1000) + 7n])
  const rows = countingRows(world, payee, 1000)
  async function run(dieAt) {
    const child = spawn(process.execPath, [script], { stdio: ['pipe', 'pipe', 'inherit'] })
    const { rpcUrl, vault } = world.devnet
    child.stdin.end(stringify({ rpcUrl, vault, words: sotto.words, folder, rows, dieAt }))
    const [said, [code, signal]] = await Promise.all([text(child.stdout), once(child, 'exit')])
    return said || signal || code
  }
  const moments = fc.sample(moment, { seed, numRuns: 5 })

  expect(await run({ step: 'sent', count: 1 })).toBe('SIGKILL')
  const undo = await world.fork()
  expect(await run({ step: 'paid', count: 1 })).toBe('SIGKILL')
  expect((await receivedBy(payee)).length).toBeGreaterThan(0)
  // The second level of splits and the first payments are undone, and a stranger's note moves every place in the tree.
  await undo(1)
  await world.wallet().deposit({ token: world.token, amount: 1n })
  expect(await receivedBy(payee)).toEqual([])

  const endings = []
  for (const dieAt of [...moments, undefined]) endings.push(await run(dieAt))
  // An attempt whose note is gone could land on the old chain, so its retry waits for its deadline.
  if (endings.at(-1) === 'RETRY_NOT_SAFE') {
    await world.pass(1000)
    endings.push(await run())
  }
  expect(endings.at(-1), String(endings)).toBe(0)
  expect(endings).toContain('SIGKILL')
  expect([await receivedBy(payee), await world.available(sotto)]).toEqual([amountsOf(rows), 7n])
})
