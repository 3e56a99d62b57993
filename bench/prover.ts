// Times the provers against snarkjs: the same key, witness and cores, taking turns within one run.
import { execFileSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { type CircuitName, sampleInput } from '@sotto/artifacts'
import { compileCircuit } from '@sotto/artifacts/internal'
import { calculateWitness, defaultArtifacts, nativeProver, verifyProof } from '@sotto/prover'
import type { CircuitSignals } from 'snarkjs'
import { supportedForms } from '../packages/prover/dist/native/nativeCore.js'
import { namedEngine } from '../packages/prover/dist/nodeEngines.js'
import { withSnarkjs } from '../packages/prover/dist/snarkjsEngine.js'
import { median, report } from './report.js'

const ROUNDS = Number(process.env.ROUNDS ?? 9)
const TRANSFER = 'open-transfer'

const artifacts = defaultArtifacts()

async function sampleOf(circuit: CircuitName) {
  const { zkey, wasm, verificationKey } = await artifacts.load(circuit)
  const input = sampleInput(circuit)
  const { constraints } = await compileCircuit(circuit)
  return { zkey, wasm, verificationKey, input, constraints, witness: await calculateWitness({ wasm, input }) }
}

const transfer = await sampleOf(TRANSFER)
const merge = await sampleOf('open-merge')
const forms = await supportedForms()
const fastest = `native ${forms[0]}`
const cases = new Map<string, () => unknown>()

for (const field of forms) {
  const key = await namedEngine('native', { field }).loadKey(transfer.zkey)
  cases.set(`native ${field}`, () => key.prove(transfer.witness))
}
const wasmKey = await namedEngine('wasm').loadKey(transfer.zkey)
cases.set('WebAssembly', () => wasmKey.prove(transfer.witness))
const mergeKey = await namedEngine('native').loadKey(merge.zkey)
cases.set('native, merge', () => mergeKey.prove(merge.witness))
cases.set('native, loading the key', () => namedEngine('native').loadKey(transfer.zkey))
const calculate = await namedEngine('native').loadCalculator(transfer.wasm)
cases.set('native witness', () => calculate(transfer.input))
const prover = nativeProver({ artifacts })
cases.set('native witness and proof', () => prover.prove({ circuit: TRANSFER, input: transfer.input }))
const proved = await prover.prove({ circuit: TRANSFER, input: transfer.input })
cases.set('native verification', () => verifyProof({ ...transfer, ...proved }))

const times = new Map<string, { wall: number[]; processor: number[] }>()
// One session, so that snarkjs keeps its workers and its compiled curve between proofs.
await withSnarkjs(async ({ groth16 }) => {
  cases.set('snarkjs prove', () => groth16.prove(transfer.zkey, transfer.witness))
  cases.set('snarkjs fullProve', () =>
    groth16.fullProve(transfer.input as CircuitSignals, transfer.wasm, transfer.zkey),
  )
  // Round 0 warms each case up, and is not counted.
  for (let round = 0; round <= ROUNDS; round++)
    for (const [name, run] of cases) {
      const [usage, started] = [process.cpuUsage(), performance.now()]
      await run()
      const { user, system } = process.cpuUsage(usage)
      times.get(name)?.wall.push(performance.now() - started)
      times.get(name)?.processor.push((user + system) / 1000)
      if (round === 0) times.set(name, { wall: [], processor: [] })
    }
})

const wall = (name: string): number => median(times.get(name)!.wall)

console.log(`Proving ${TRANSFER} (${transfer.constraints} constraints), median of ${ROUNDS}`)
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`)
console.log(`${''.padEnd(28)}${'wall ms'.padStart(10)}${'CPU ms'.padStart(10)}`)
for (const [name, { processor }] of times) {
  const cpu = median(processor).toFixed(1)
  console.log(`${name.padEnd(28)}${wall(name).toFixed(1).padStart(10)}${cpu.padStart(10)}`)
}
console.log()

const targets = { ifma: { least: 48 }, adx: { least: 15 }, portable: undefined }
for (const form of forms)
  report(
    `Proof, ${form}, against snarkjs`,
    wall('snarkjs prove') / wall(`native ${form}`),
    'times faster',
    targets[form],
  )
for (const form of ['ifma', 'adx'] as const)
  if (!forms.includes(form)) console.log(`This processor has no ${form}.`)
report(
  'Proof, WebAssembly in Node, against snarkjs',
  wall('snarkjs prove') / wall('WebAssembly'),
  'times faster',
)
const whole = wall('snarkjs fullProve') / wall('native witness and proof')
report('Witness and proof against snarkjs fullProve', whole, 'times faster', { least: 12 })
const perConstraint = wall('native, merge') / merge.constraints / (wall(fastest) / transfer.constraints)
report('Time per constraint, merge against transfer', perConstraint, 'times', { most: 1 })

// Plain Node, since a TypeScript loader would count towards the peak.
const child = fileURLToPath(new URL('proverMemory.mjs', import.meta.url))
const peak = (...flags: string[]): number =>
  Number(execFileSync(process.execPath, [child, TRANSFER, ...flags]))
report('Peak memory of a process that proves', peak(), 'MB', { most: 250 })
report('The same, as it first records the witness', peak('--first'), 'MB', { most: 250 })
