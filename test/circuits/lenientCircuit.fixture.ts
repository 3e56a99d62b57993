import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { defaultCache } from '@sotto/artifacts'
import type { CircuitInput } from '@sotto/protocol'
import { wtns } from 'snarkjs'
import { buildOnce } from '../../packages/artifacts/src/cache.js'
import { runCircom } from '../../packages/artifacts/src/circom.js'
import { readSections, readWord } from '../../packages/artifacts/src/sections.js'
import { readSources, sourceHashOf } from '../../packages/artifacts/src/sources.js'
import { readRows, undeterminedWires, violatedRows, wiresOf } from './constraints.fixture.js'

/** Unsimplified, so that every signal has a wire and a name. */
export const LENIENT_FLAGS = ['--O0', '--r1cs', '--sym', '--wasm']

export type LenientCircuit = {
  calculate(input: CircuitInput): Promise<bigint[]>
  /** The wire of a signal, such as `OwnedNote[1].Slot.filled`. `nth` picks among components of one name. */
  wire(name: string, nth?: number): number
  /** The components whose constraints `witness` breaks, without indices. `main` is the top one. */
  refusers(witness: bigint[]): string[]
  /** The signals that `input` leaves open, without indices. */
  undetermined(input: CircuitInput, witness: bigint[]): string[]
}

/** By snarkjs, so that these tests do not lean on our own prover. */
export async function calculateWitness(wasm: string | Uint8Array, input: CircuitInput): Promise<bigint[]> {
  const file = { type: 'mem', data: new Uint8Array() }
  await wtns.calculate(input, wasm, file)
  const words = readSections(file.data, 'wtns')(2)
  return Array.from({ length: words.byteLength / 32 }, (_, i) => readWord(words, 32 * i))
}

/** A failed assertion ends in `call; i32.const 4; return; end`. With `drop` for `return`, the generator carries on. */
function withoutAssertions(wasm: Buffer): Buffer {
  const failure = Buffer.from([0x41, 0x04, 0x0f, 0x0b])
  for (let at = wasm.indexOf(failure); at >= 0; at = wasm.indexOf(failure, at + 1))
    if (wasm[at - 2] === 0x10) wasm[at + 2] = 0x1a
  return wasm
}

export function openLenientCircuit(name: string, folder: string, r1csFolder = folder): LenientCircuit {
  const rows = readRows(join(r1csFolder, `${name}.r1cs`))
  const wasm = withoutAssertions(readFileSync(join(folder, `${name}.wasm`)))
  // A line is `label,wire,component,name`, in order. An anonymous component's name ends in its place in the source.
  const lines = readFileSync(join(folder, `${name}.sym`), 'utf8')
    .trim()
    .split('\n')
  const names = ['one', ...lines.map((line) => line.split(',main.')[1]!.replace(/_\d+_\d+/g, ''))]
  const general = (wire: number): string => names[wire]!.replace(/\[\d+\]/g, '')
  const ownerOf = (wires: number[]): string =>
    wires
      .map((wire) => general(wire).split('.').slice(0, -1))
      .sort((a, b) => a.length - b.length)[0]!
      .join('.') || 'main'
  const distinct = (list: string[]): string[] => [...new Set(list)].sort()
  return {
    calculate: (input) => calculateWitness(wasm, input),
    wire(signal, nth = 0) {
      let wire = names.indexOf(signal)
      for (let left = nth; left > 0 && wire >= 0; left--) wire = names.indexOf(signal, wire + 1)
      if (wire < 0) throw new Error(`${name} has no signal ${signal}.`)
      return wire
    },
    refusers: (witness) => distinct(violatedRows(rows, witness).map((row) => ownerOf(wiresOf(row)))),
    undetermined(input, witness) {
      const inputs = [...names.keys()].filter((wire) => general(wire) in input)
      return distinct(undeterminedWires(rows, witness, inputs).map(general))
    },
  }
}

export async function buildLenientCircuit(name: string): Promise<string> {
  const sources = readSources(name)
  const folder = join(defaultCache(), 'lenient-circuits', `${name}-${sourceHashOf(sources).slice(0, 16)}`)
  const done = join(folder, 'done')
  async function build(): Promise<string> {
    await runCircom({ sources, folder, flags: LENIENT_FLAGS })
    writeFileSync(done, '')
    return folder
  }
  return buildOnce({ folder, find: async () => (existsSync(done) ? folder : undefined), build })
}

const opened = new Map<string, LenientCircuit>()

export async function lenientCircuit(name: string): Promise<LenientCircuit> {
  if (!opened.has(name)) opened.set(name, openLenientCircuit(name, await buildLenientCircuit(name)))
  return opened.get(name)!
}
