// Syncs one synthetic vault into an empty store and prints the figures, in a process of its own so that its peak memory counts.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { arithmetic } from '@sotto/protocol/internal'
import { createSottoClient, keysFromSeed } from '@sotto/sdk'
import { levelStore, nodeScanner } from '@sotto/sdk/node'
import { bareRate, cpuSeconds } from '../bareX25519.js'
import { syntheticVault } from './syntheticVault.js'

export type Measured = { form: string; seconds: number; cpu: number; bareRate: number; peakMegabytes: number }

const [notes, threads, ownEvery = 5000] = process.argv.slice(2).map(Number) as [number, number, number?]
const keys = keysFromSeed(Uint8Array.of(1))
const folder = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
const synthetic = syntheticVault(keys, { notes, ownEvery, file: join(folder, 'records') })
const sotto = createSottoClient({
  ...synthetic,
  keys,
  store: levelStore(join(folder, 'store')),
  scanner: nodeScanner({ threads }),
})

const before = bareRate()
const [started, cpuBefore] = [performance.now(), cpuSeconds()]
const [balance] = await sotto.getBalances()
const seconds = (performance.now() - started) / 1000
const cpu = cpuSeconds() - cpuBefore
const peakMegabytes = process.resourceUsage().maxRSS / 1024
rmSync(folder, { recursive: true })
if (balance?.available !== BigInt(synthetic.ownNotes))
  throw new Error('The sync missed some of the wallet’s notes.')
const form = arithmetic().name
console.log(
  JSON.stringify({
    form,
    seconds,
    cpu,
    peakMegabytes,
    bareRate: (before + bareRate()) / 2,
  } satisfies Measured),
)
