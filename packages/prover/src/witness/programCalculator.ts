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
  return async (input) => {
    const { shape, words } = packInput(input)
    try {
      const signals = JSON.stringify(shape)
      if (recorded?.signals !== signals)
        recorded = { signals, program: find(wasm, shape).catch(() => undefined) }
      const program = await recorded.program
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
