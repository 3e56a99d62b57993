// A whole sync (decode, digest, trial decryption, tree, encrypted store) against bare X25519 in the same process.
import { execFileSync } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import type { Measured } from './sync/measure.js'

const script = fileURLToPath(new URL('./sync/measure.ts', import.meta.url))
const cores = availableParallelism()

const rows = [
  [100_000, 1],
  [100_000, cores],
  [300_000, cores],
  [1_000_000, cores],
].map(([notes, threads]) => {
  const output = execFileSync(process.execPath, [...process.execArgv, script, String(notes), String(threads)])
  const { seconds, bareRate, peakMegabytes }: Measured = JSON.parse(String(output))
  const rate = notes! / seconds
  return {
    notes,
    threads,
    seconds: Number(seconds.toFixed(1)),
    'notes/s': Math.round(rate),
    'bare X25519/s': Math.round(bareRate),
    'of bare': Number((rate / bareRate).toFixed(2)),
    'peak MB': Math.round(peakMegabytes),
  }
})

console.log(
  'Sync from a synthetic source. Target: two thirds of bare X25519 on one thread; linear time; flat memory.',
)
console.table(rows)
