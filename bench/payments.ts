// What a busy wallet's watcher and statement cost, against listing its whole history in the same process.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createSottoClient, keysFromSeed, NATIVE } from '@sotto/sdk'
import { levelStore } from '@sotto/sdk/node'
import { paymentActions } from '@sotto/sdk/payments'
import { syntheticVault } from './sync/syntheticVault.js'

const PAYMENTS = Number(process.argv[2] ?? 20_000)

const keys = keysFromSeed(Uint8Array.of(1))
const folder = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
const synthetic = syntheticVault(keys, 2 * PAYMENTS, 1)
const store = levelStore(join(folder, 'store'))
const sotto = createSottoClient({ ...synthetic, keys, store }).extend(paymentActions)

const costs = new Map<string, number>()
async function measure(name: string, work: () => Promise<unknown>): Promise<void> {
  const before = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(before)
  costs.set(name, (user + system) / 1000)
}

const cursors: string[] = []
await measure('first sync', () => sotto.sync())
await measure('index the history, once', () => sotto.getHistory({ limit: 1 }))
await measure('list the whole history', () => sotto.getHistory())
await measure('watch from the start', async () => {
  for await (const { cursor } of sotto.watchPayments({ once: true }))
    cursors.splice(0, 2, cursor, cursors[0]!)
})
await measure('sync with nothing new', () => sotto.sync())
await measure('watch with nothing new', () => sotto.getPaymentEvents({ after: cursors[0] }))
await measure('watch one new payment', () => sotto.getPaymentEvents({ after: cursors[1] }))
await measure('a statement that opens after them all', async () => {
  const { opening } = await sotto.getStatement({ token: NATIVE, since: 1 })
  if (opening !== BigInt(PAYMENTS)) throw new Error('The opening balance is wrong.')
})
rmSync(folder, { recursive: true })

console.log(`A wallet with ${PAYMENTS} payments. Its last cursor has ${cursors[0]!.length} characters.`)
const whole = costs.get('list the whole history')!
console.table(
  [...costs].map(([step, cpu]) => ({
    step,
    'CPU ms': Math.round(cpu),
    'of listing': Number((cpu / whole).toFixed(3)),
  })),
)
