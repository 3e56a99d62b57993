// Times the WebAssembly prover against snarkjs in one Chromium: the same key, input and cores, taking turns.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { sampleInput } from '@sotto/artifacts'
import { circuitInfo } from '@sotto/artifacts/internal'
import { defaultArtifacts } from '@sotto/prover'
import { stringify } from 'viem'
import { build, preview } from 'vite'
import { launchChromium } from '../test/support/chromium.js'
import type { Job, Timings } from './webWorker.js'

const ROUNDS = Number(process.env.ROUNDS ?? 7)
const CIRCUIT = 'open-transfer'
const TARGET = 3

const outDir = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
process.on('exit', () => rmSync(outDir, { recursive: true }))
const input = fileURLToPath(new URL('webWorker.ts', import.meta.url))
const vite = { configFile: false, logLevel: 'error', worker: { format: 'es' } } as const
await build({
  ...vite,
  build: {
    outDir,
    modulePreload: false,
    rolldownOptions: { input, output: { entryFileNames: 'worker.js' } },
  },
})

const artifacts = defaultArtifacts()
const { zkey, wasm } = await artifacts.load(CIRCUIT)
const manifest = JSON.stringify((await artifacts.locate(CIRCUIT)).manifest)
for (const [kind, content] of Object.entries({ zkey, wasm, json: manifest }))
  writeFileSync(join(outDir, `${CIRCUIT}.${kind}`), content)
writeFileSync(join(outDir, 'index.html'), '<!doctype html><title>Benchmark</title>')

const server = await preview({ ...vite, build: { outDir }, preview: { host: '127.0.0.1', port: 0 } })
const browser = await launchChromium()
try {
  const page = await browser.newPage()
  await page.goto(server.resolvedUrls!.local[0]!)
  const job: Job = { circuit: CIRCUIT, input: stringify(sampleInput(CIRCUIT)), rounds: ROUNDS }
  const timings = await page.evaluate(
    (message) =>
      new Promise<Timings>((resolve, reject) => {
        const worker = new Worker('/worker.js', { type: 'module' })
        worker.addEventListener('message', ({ data }) => resolve(data))
        worker.addEventListener('error', (event) => reject(new Error(event.message)))
        worker.postMessage(message)
      }),
    job,
  )

  const median = ([, ...warm]: number[]): number => warm.toSorted((a, b) => a - b)[warm.length >> 1]!
  console.log(
    `Witness and proof of ${CIRCUIT} (${circuitInfo(CIRCUIT).constraints} constraints), median of ${ROUNDS}`,
  )
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Chromium ${browser.version()}\n`)
  console.log(`${''.padEnd(24)}${'first ms'.padStart(10)}${'later ms'.padStart(10)}`)
  for (const [name, times] of Object.entries(timings))
    console.log(
      `${name.padEnd(24)}${times[0]!.toFixed(0).padStart(10)}${median(times).toFixed(0).padStart(10)}`,
    )
  const ratio = median(timings.snarkjs) / median(timings.WebAssembly)
  console.log(
    `\nFirst proof against snarkjs: ${(timings.snarkjs[0]! / timings.WebAssembly[0]!).toFixed(2)} times faster`,
  )
  console.log(
    `Later proofs against snarkjs: ${ratio.toFixed(2)} times faster (target: at least ${TARGET}, ${ratio >= TARGET ? 'met' : 'MISSED'})`,
  )
} finally {
  await browser.close()
  await server.close()
}
