import { isSottoError } from '@sotto/protocol/internal'
import type { WitnessCalculator } from '../engine.js'
import { errors } from '../errors.js'
import { assertShape, instantiateCircom, nameHash, packInput, sharedWord } from './circomModule.js'
import { emptyWitnessFile, WITNESS_HEADER_BYTES } from './witnessFile.js'

function refuse(cause: Error): never {
  if (isSottoError(cause)) throw cause
  throw errors.WITNESS_CALCULATOR_INVALID(
    `The witness calculator is unusable: ${cause.message}`,
    {},
    { cause },
  )
}

/** Runs circom's own calculator. It is compiled once, and each witness gets fresh memory that is then wiped. */
export function circomCalculator(wasm: Uint8Array): WitnessCalculator {
  let compiling: Promise<WebAssembly.Module> | undefined
  return async (input) => {
    compiling ??= WebAssembly.compile(wasm as Uint8Array<ArrayBuffer>)
    const circom = await compiling.then((module) => instantiateCircom(module)).catch(refuse)
    const { shape, words } = packInput(input)
    try {
      assertShape(circom, shape)
      circom.init(0)
      let offset = 0
      // The module calculates the witness when it gets the last value.
      for (const { name, size } of shape) {
        const hash = nameHash(name)
        for (let index = 0; index < size; index++, offset += 32) {
          sharedWord(circom).set(words.subarray(offset, offset + 32))
          circom.setInputSignal(...hash, index)
        }
      }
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
      words.fill(0)
    }
  }
}
