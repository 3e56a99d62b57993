// Times each step of a ceremony on the native core and on snarkjs, with the same circuit, files and cores. snarkjs
// takes minutes, so each step runs once. The two tools also check each other's keys.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { compileCircuit } from '@sotto/artifacts/internal'
import type { Label } from '../packages/artifacts/dist/ceremony/contributions.js'
import { arithmeticOn } from '../packages/artifacts/dist/ceremony/native/arithmetic.js'
import { faultOfPowers } from '../packages/artifacts/dist/ceremony/native/checkPowers.js'
import { nativePhase2 } from '../packages/artifacts/dist/ceremony/native/nativePhase2.js'
import { readPowers } from '../packages/artifacts/dist/ceremony/native/readPowers.js'
import { type LatestKey, rowsOf } from '../packages/artifacts/dist/ceremony/phase2.js'
import { type SnarkjsStep, snarkjsStep } from '../packages/artifacts/dist/ceremony/snarkjsStep.js'
import { ceremonyCore } from '../packages/prover/dist/ceremonyCore.js'
import { chooseForm } from '../packages/prover/dist/native/nativeCore.js'
import { knownPowers } from '../test/support/knownPowers.fixture.js'
import { report } from './report.js'

const folder = mkdtempSync(join(tmpdir(), 'sotto-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true }))
const WITH_SNARKJS = process.env.SNARKJS !== 'no'

const core = await ceremonyCore()
const [arithmetic, native] = [arithmeticOn(core), nativePhase2(core, {})]
const circuit = await compileCircuit(process.env.CIRCUIT ?? 'open-transfer')
const power = Math.ceil(Math.log2(rowsOf(circuit)))

async function powersFile(name: string, ceremonyPower: number, contributions: number): Promise<string> {
  writeFileSync(join(folder, name), await knownPowers(arithmetic, { power, ceremonyPower, contributions }))
  return join(folder, name)
}

async function timed(work: () => Promise<unknown>): Promise<{ wall: number; processor: number }> {
  const [usage, started] = [process.cpuUsage(), performance.now()]
  await work()
  const { user, system } = process.cpuUsage(usage)
  return { wall: (performance.now() - started) / 1000, processor: (user + system) / 1e6 }
}

async function compare(name: string, ours: () => Promise<unknown>, step: SnarkjsStep): Promise<void> {
  const fast = await timed(ours)
  if (!WITH_SNARKJS)
    return console.log(`${name}: ${fast.wall.toFixed(2)} s (${fast.processor.toFixed(2)} of CPU)`)
  const slow = await timed(async () => {
    const { refusal } = await snarkjsStep(step)
    if (refusal) throw new Error(`snarkjs refused: ${refusal}`)
  })
  const show = ({ wall, processor }: typeof fast): string =>
    `${wall.toFixed(2)} s (${processor.toFixed(2)} of CPU)`
  console.log(`${name}: ${show(fast)}; snarkjs ${show(slow)}`)
  report('  against snarkjs', slow.wall / fast.wall, 'times faster', { least: 8 })
}

async function checkPowers(path: string): Promise<void> {
  const fault = await faultOfPowers(arithmetic, await readPowers(path, rowsOf(circuit)))
  if (fault) throw new Error(fault)
}

const keyAt = (name: string): string => join(folder, `${name}.zkey`)
const opened = (name: string): LatestKey => ({ zkey: keyAt(name), bytes: readFileSync(keyAt(name)) })

function assertSame(ours: string, theirs: string): void {
  if (WITH_SNARKJS && !readFileSync(keyAt(ours)).equals(readFileSync(keyAt(theirs))))
    throw new Error(`snarkjs wrote another key than ${ours}.`)
}

const { field } = await chooseForm()
console.log(`A ceremony for ${circuit.name}, power ${power}, on ${availableParallelism()} cores, ${field}`)
const ptau = await powersFile('powers.ptau', power + 1, 1)
const origin = { circuit, ptau, powersOfTau: '' }
const { r1cs } = circuit
const beacon = { hash: 'ab'.repeat(32), iterationsLog2: 10 }
const extend = (from: string, label: Label, to: string) => () => native.extend(opened(from), label, keyAt(to))

await compare('Checking the powers of tau', () => checkPowers(ptau), { kind: 'verifyPowers', ptau })
// Sotto's start and verification each check the powers too, and snarkjs's do not.
await compare('Start', () => native.start(origin, keyAt('first')), {
  kind: 'start',
  r1cs,
  ptau,
  to: keyAt('theirs'),
})
assertSame('first', 'theirs')
await compare('Contribution', extend('first', { name: 'One' }, 'second'), {
  kind: 'contribute',
  from: keyAt('second'),
  to: keyAt('third'),
  name: 'Two',
})
const latest = WITH_SNARKJS ? 'third' : 'second'
await compare('Beacon', extend(latest, { name: 'Beacon', beacon }, 'last'), {
  kind: 'beacon',
  from: keyAt(latest),
  to: keyAt('theirs'),
  name: 'Beacon',
  ...beacon,
})
assertSame('last', 'theirs')
await compare('Verification', () => native.verify(origin, opened('last')), {
  kind: 'verify',
  r1cs,
  ptau,
  zkey: keyAt('last'),
})

const likePublic = await powersFile('public.ptau', 28, 55)
const { wall } = await timed(() => checkPowers(likePublic))
report('Checking a file cut from 2^28, with 55 contributions', wall, 'seconds')
// snarkjs leaves its threads running.
process.exit()
