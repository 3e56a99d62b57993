// The native ceremony and snarkjs accept each other's files, and where nothing is secret they write the same bytes.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { localArtifacts } from '@sotto/artifacts'
import {
  closeCeremony,
  contributeToCeremony,
  exportCeremony,
  startCeremony,
  verifyCeremony,
} from '@sotto/artifacts/internal'
import { FIELD_ORDER } from '@sotto/protocol/internal'
import { findCeremonyCore } from '@sotto/prover/internal'
import { powersOfTau, zKey } from 'snarkjs'
import { expect, it, vi } from 'vitest'
import type { CeremonyCore } from '../../../packages/artifacts/dist/ceremony/native/arithmetic.js'
import { deriveFirstKey, FIRST_KEY_ORDER } from '../../../packages/artifacts/dist/ceremony/native/firstKey.js'
import { joinKey } from '../../../packages/artifacts/dist/ceremony/native/keyParts.js'
import { readPowers } from '../../../packages/artifacts/dist/ceremony/native/readPowers.js'
import { keyPath, openCeremony, recordKey } from '../../../packages/artifacts/dist/ceremony/transcript.js'
import { u32, writeSections } from '../../../packages/artifacts/dist/sections.js'
import { code, expectToProve, scratchFolder } from '../../../packages/artifacts/src/smallCircuit.fixture.js'
import { ceremonyCore } from '../../../packages/prover/dist/ceremonyCore.js'
import { supportedForms } from '../../../packages/prover/dist/native/nativeCore.js'
import { packWords } from '../../../packages/prover/dist/words.js'
import { knownPowers, scalarOf } from '../../support/knownPowers.fixture.js'
import { arithmetic, BEACON, circuit, core, ptau, savedAs } from './smallCeremony.fixture.js'

const findCore = async (): Promise<CeremonyCore> => core
const bytesOf = (folder: string, count: number): Buffer => readFileSync(keyPath(folder, count))

async function started(powers = ptau): Promise<string> {
  const folder = scratchFolder()
  await startCeremony({ folder, circuit, ptau: powers, findCore })
  return folder
}

it.each(await supportedForms())(
  'takes turns with snarkjs, and repeats its bytes, in the %s form',
  async (field) => {
    const findCore = () => ceremonyCore({ field })
    const [folder, theirs, out] = [scratchFolder(), join(scratchFolder(), 'theirs.zkey'), scratchFolder()]
    const transcript = await startCeremony({ folder, circuit, ptau, findCore })
    await zKey.newZKey(circuit.r1cs, ptau, theirs)
    expect(bytesOf(folder, 0)).toEqual(readFileSync(theirs))

    await contributeToCeremony({ folder, name: 'issuer ü', findCore })
    await zKey.contribute(keyPath(folder, 1), keyPath(folder, 2), 'auditor', 'entropy')
    await recordKey(folder, transcript, 2)
    await zKey.beacon(keyPath(folder, 2), theirs, BEACON.name, BEACON.hash, 10)
    await closeCeremony({ folder, ...BEACON, findCore })
    expect(bytesOf(folder, 3)).toEqual(readFileSync(theirs))

    expect(await zKey.verifyFromR1cs(circuit.r1cs, ptau, keyPath(folder, 3))).toBe(true)
    await exportCeremony({ folder, ptau, circuit, out, findCore })
    await expectToProve(await localArtifacts({ keys: out }).load(circuit.name))
  },
)

it('carries on a folder that snarkjs began, as the first release did, and warns only of snarkjs', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  const folder = scratchFolder()
  await startCeremony({ folder, circuit, ptau })
  await contributeToCeremony({ folder, name: 'before' })
  await contributeToCeremony({ folder, name: 'after', findCore })
  await closeCeremony({ folder, ...BEACON, findCore })
  const { contributions } = await verifyCeremony({ folder, ptau, circuit, findCore })
  expect(contributions.map(({ name }) => name)).toEqual(['before', 'after', BEACON.name])
  expect(warn.mock.calls.filter(([text]) => String(text).includes('checks less'))).toHaveLength(2)
  warn.mockRestore()
})

it('accepts a key that took a contribution by way of Bellman', async () => {
  const folder = await started()
  const { transcript } = await openCeremony(folder)
  const [challenge, response] = [join(scratchFolder(), 'challenge'), join(scratchFolder(), 'response')]
  await zKey.exportBellman(keyPath(folder, 0), challenge)
  await zKey.bellmanContribute(globalThis.curve_bn128, challenge, response, 'entropy')
  await zKey.importBellman(keyPath(folder, 0), response, keyPath(folder, 1), 'far away')
  await recordKey(folder, transcript, 1)
  expect((await verifyCeremony({ folder, ptau, circuit, findCore })).contributions).toHaveLength(1)
})

it("starts from a file of just the circuit's power, however snarkjs made it", async () => {
  const cut = join(scratchFolder(), 'cut-')
  await powersOfTau.truncate(ptau, cut)
  // Preparing it again leaves the largest domain without its top power.
  await powersOfTau.preparePhase2(`${cut}03.ptau`, `${cut}again`)
  const again = readFileSync(`${cut}again`)
  readFileSync(`${cut}03.ptau`).copy(again, 64, 64, 68)
  for (const powers of [`${cut}03.ptau`, savedAs(again)]) {
    await zKey.newZKey(circuit.r1cs, powers, `${cut}key`)
    expect(bytesOf(await started(powers), 0)).toEqual(readFileSync(`${cut}key`))
  }
})

it('starts from a file that is cut from a ceremony of 2^28', async () => {
  const file = await knownPowers(arithmetic, { power: 3, ceremonyPower: 28, contributions: 2 })
  expect((await openCeremony(await started(savedAs(file)))).transcript.contributions).toEqual([])
})

it("derives snarkjs's first key for a circuit of more rows than it hashes at once", async () => {
  const [rows, wires] = [2 ** 14, 700]
  const kinds = [1n, FIELD_ORDER - 1n, 2n, 16n, FIELD_ORDER - 17n, 2n ** 40n, 0n]
  const term = (wire: number, coefficient: bigint): Uint8Array[] => [u32(wire), packWords([coefficient])]
  const body = Array.from({ length: 3 * rows }, (_, i) => {
    const wide = scalarOf(`term ${i}`)
    const [wire, coefficient] = [Number(wide % 600n), i % 59 ? kinds[i % kinds.length]! : wide]
    // Wire 0 has more terms than one stretch holds, 601 has terms that double, and 602 terms that cancel.
    if (i % 1000 === 1)
      return [u32(4), ...[601, 601, 602].flatMap((w) => term(w, wide)), ...term(602, FIELD_ORDER - wide)]
    return i % 5 ? [u32(1), ...term(i % 3 === 0 ? 0 : wire, coefficient)] : [u32(0)]
  })
  const counts = [wires, 2, 1, 0, wires, 0, rows].map(u32)
  const r1cs = writeSections('r1cs', [
    [1, Buffer.concat([u32(32), packWords([FIELD_ORDER]), ...counts])],
    [2, Buffer.concat(body.flat())],
  ])
  const file = await knownPowers(arithmetic, { power: 15, ceremonyPower: 16, contributions: 1 })
  // In a file of a larger power, the point that snarkjs reads past the last that it needs is a real one.
  const at = file.indexOf(Buffer.concat([u32(2), u32(64 * (2 ** 16 - 1))]))
  const end = at + 12 + 64 * (2 ** 16 - 1)
  const longer = Buffer.concat([
    file.subarray(0, end),
    file.subarray(end - 128, end - 64),
    file.subarray(end),
  ])
  longer.writeUInt32LE(64 * 2 ** 16, at + 4)
  for (const powers of [savedAs(file), savedAs(longer)]) {
    await zKey.newZKey(savedAs(r1cs), powers, `${powers}.zkey`)
    const ours = await deriveFirstKey(arithmetic, r1cs, await readPowers(powers, rows + 4))
    expect(readFileSync(`${powers}.zkey`).equals(joinKey(ours, FIRST_KEY_ORDER))).toBe(true)
  }
})

it('draws a new secret each time, and wipes its seed even when the step is aborted', async () => {
  const first = await started()
  const seeds = new Map<Uint8Array, string>()
  const controller = new AbortController()
  const watching: CeremonyCore = (operation, inputs, signal) => {
    if (operation === 'publicKeys') seeds.set(inputs[0]!, Buffer.from(inputs[0]!).toString('hex'))
    if (operation === 'divideG1' && seeds.size === 2) controller.abort(new Error('stop'))
    return core(operation, inputs, signal)
  }
  const [one, other] = [scratchFolder(), scratchFolder()]
  for (const folder of [one, other]) cpSync(first, folder, { recursive: true })
  const options = { name: 'issuer', findCore: async () => watching, signal: controller.signal }
  await contributeToCeremony({ folder: one, ...options })
  await expect(contributeToCeremony({ folder: other, ...options })).rejects.toThrow('stop')
  expect((await openCeremony(other)).transcript.contributions).toEqual([])
  expect(new Set([...seeds.values(), '00'.repeat(32)]).size).toBe(3)
  expect([...seeds.keys()]).toEqual([new Uint8Array(32), new Uint8Array(32)])
})

it('refuses constraints that are cut short or out of range, and lists that do not match', async () => {
  const r1cs = readFileSync(circuit.r1cs)
  const { series } = await readPowers(ptau, 8)
  const inG1 = Buffer.concat([series.tau.lagrange, series.alpha.lagrange, series.beta.lagrange])
  const evaluate = (file: Uint8Array, points: Uint8Array = inG1) =>
    arithmetic.run('evaluateWires', file, points, series.tauInG2.lagrange)
  const refused = code('PROVER_OPTION_INVALID')
  await evaluate(r1cs)
  await expect(evaluate(r1cs, inG1.subarray(64))).rejects.toEqual(refused)
  await expect(evaluate(r1cs.subarray(0, -1))).rejects.toEqual(refused)
  let refusals = 0
  for (let at = 3; at < r1cs.length; at += 4)
    await evaluate(Buffer.from(r1cs).fill(0xff, at, at + 1)).catch((error) => {
      expect(error).toEqual(refused)
      refusals++
    })
  expect(refusals).toBeGreaterThan(30)
})

it('leaves the work to snarkjs where SOTTO_PROVER names another prover, or nothing compiles', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  vi.stubEnv('SOTTO_PROVER', 'wasm')
  expect(await findCeremonyCore({})).toBeUndefined()
  vi.stubEnv('SOTTO_PROVER', '')
  vi.stubEnv('SOTTO_CACHE', scratchFolder())
  vi.stubEnv('CXX', 'no-such-compiler')
  expect(await findCeremonyCore({})).toBeUndefined()
  expect(warn.mock.calls).toEqual([[expect.stringContaining('no C++ compiler'), expect.anything()]])
  warn.mockRestore()
  vi.unstubAllEnvs()
})

it('takes steps that come at once in turn, and clears away what a killed one left', async () => {
  const folder = await started()
  writeFileSync(join(folder, 'key-1.zkey.1234.partial'), '')
  await Promise.all(['A', 'B'].map((name) => contributeToCeremony({ folder, name, findCore })))
  const { contributions } = (await openCeremony(folder)).transcript
  expect(contributions.map(({ name }) => name).sort()).toEqual(['A', 'B'])
  expect(readdirSync(folder).sort()).toEqual(['key-2.zkey', 'transcript.json'])
})
