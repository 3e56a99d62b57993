import type { Core } from '../core.js'
import type { WitnessCalculator } from '../engine.js'
import { WORD_BYTES } from '../words.js'
import { circomCalculator } from './circomCalculator.js'
import { type InputShape, packInput } from './circomModule.js'
import { recordProgram } from './record.js'
import { emptyWitnessFile, WITNESS_HEADER_BYTES } from './witnessFile.js'

export type FindProgram = (wasm: Uint8Array, shape: InputShape) => Promise<Uint8Array>

/**
 * Calculates witnesses by a recorded program, which checks each of the circuit's assertions. Whatever the
 * program cannot do goes to circom's calculator, which then gives the witness or names the fault.
 */
export function programCalculator(
  core: Core,
  wasm: Uint8Array,
  find: FindProgram = recordProgram,
): WitnessCalculator {
  const fallBack = circomCalculator(wasm)
  let recorded: { signals: string; program: Promise<Uint8Array | undefined> } | undefined

  // A circuit has one right shape, so an input of another shape never displaces a program that was recorded.
  async function programFor(shape: InputShape): Promise<Uint8Array | undefined> {
    const signals = JSON.stringify(shape)
    const last = recorded
    if (last?.signals === signals) return last.program
    if (last && (await last.program)) return undefined
    recorded = { signals, program: find(wasm, shape).catch(() => undefined) }
    return recorded.program
  }

  return async (input) => {
    const { shape, words } = packInput(input)
    try {
      const program = await programFor(shape)
      const wires = program && (await core.call('witness', { inputs: [program, words] }))
      if (!wires?.length) return await fallBack(input)
      const file = emptyWitnessFile(wires.length / WORD_BYTES)
      file.set(wires, WITNESS_HEADER_BYTES)
      wires.fill(0)
      return file
    } finally {
      words.fill(0)
    }
  }
}
