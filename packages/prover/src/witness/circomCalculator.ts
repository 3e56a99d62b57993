import type { WitnessCalculator } from '../engine.js'
import { errors } from '../errors.js'
import { instantiateCircom, packInput, runCircom, sharedWord } from './circomModule.js'
import { emptyWitnessFile, WITNESS_HEADER_BYTES } from './witnessFile.js'

/** Runs circom's own calculator. It is compiled once, and each witness gets fresh memory that is then wiped. */
export async function loadCircomCalculator(wasm: Uint8Array): Promise<WitnessCalculator> {
  const refuse = (cause: Error): never => {
    throw errors.WITNESS_CALCULATOR_INVALID(
      `The witness calculator is unusable: ${cause.message}`,
      {},
      { cause },
    )
  }
  const module = await WebAssembly.compile(wasm as Uint8Array<ArrayBuffer>).catch(refuse)
  return async (input) => {
    const circom = await instantiateCircom(module).catch(refuse)
    const signals = packInput(circom, input)
    try {
      runCircom(circom, signals)
      const count = circom.getWitnessSize()
      const file = emptyWitnessFile(count)
      const word = sharedWord(circom)
      for (let index = 0; index < count; index++) {
        circom.getWitness(index)
        file.set(word, WITNESS_HEADER_BYTES + index * 32)
      }
      return file
    } finally {
      new Uint8Array(circom.memory.buffer).fill(0)
      for (const { words } of signals) words.fill(0)
    }
  }
}
