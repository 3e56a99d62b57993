import { readFile } from 'node:fs/promises'
import type { TaskOptions } from '@sotto/protocol'
import { errors } from '../../errors.js'
import { writeAtomically } from '../../files.js'
import { type Origin, type Phase2, rowsOf } from '../phase2.js'
import { arithmeticOn, type CeremonyCore } from './arithmetic.js'
import { faultOfKey } from './checkKey.js'
import { faultOfPowers } from './checkPowers.js'
import { extendKey } from './extendKey.js'
import { deriveFirstKey, FIRST_KEY_ORDER } from './firstKey.js'
import { joinKey, type KeyParts, splitKey } from './keyParts.js'
import { readPowers } from './readPowers.js'

/** Phase 2 on the native core. It writes the files that snarkjs would, and remembers nothing between runs. */
export function nativePhase2(core: CeremonyCore, { onProgress, signal }: TaskOptions): Phase2 {
  const arithmetic = arithmeticOn(core, signal)
  const report = (message: string): void => onProgress?.({ step: 'ceremony', message })

  async function firstKey({ circuit, ptau }: Origin): Promise<KeyParts> {
    report('Checking the powers of tau')
    const powers = await readPowers(ptau, rowsOf(circuit))
    const fault = await faultOfPowers(arithmetic, powers)
    if (fault) throw errors.POWERS_OF_TAU_INVALID(`${ptau} does not check: ${fault}.`)
    report(`Deriving the first key of ${circuit.name}`)
    return deriveFirstKey(arithmetic, await readFile(circuit.r1cs), powers)
  }

  return {
    start: async (origin, to) => writeAtomically(to, joinKey(await firstKey(origin), FIRST_KEY_ORDER)),
    extend: async ({ bytes }, label, to) =>
      writeAtomically(to, joinKey(await extendKey(arithmetic, splitKey(bytes), label))),
    async verify(origin, { bytes }) {
      const first = await firstKey(origin)
      report('Checking each contribution')
      const fault = await faultOfKey(arithmetic, first, splitKey(bytes))
      if (fault) throw errors.CEREMONY_INVALID(`The key does not check: ${fault}.`)
    },
  }
}
