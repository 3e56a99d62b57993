import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { TaskOptions } from '@sotto/protocol'
import { defaultCache } from '../defaultCache.js'
import { errors } from '../errors.js'
import { replaceFile, writeAtomically } from '../files.js'
import { runInChild } from '../setup/runInChild.js'
import type { Origin, Phase2 } from './phase2.js'
import type { SnarkjsStep } from './snarkjsStep.js'

/** Phase 2 by snarkjs, for a machine that cannot compile the native core. */
export function snarkjsPhase2({ onProgress, signal }: TaskOptions): Phase2 {
  const report = (message: string): void => onProgress?.({ step: 'ceremony', message })
  const refusalOf = async (step: SnarkjsStep): Promise<string | undefined> =>
    (await runInChild('snarkjsStep', [step], signal)).refusal

  const writeKey = (path: string, step: (to: string) => SnarkjsStep): Promise<void> =>
    replaceFile(path, async (partial) => {
      const refusal = await refusalOf(step(partial))
      if (refusal) throw errors.CEREMONY_STEP_REFUSED(`snarkjs refused: ${refusal}`)
    })

  /** Once for each file, since snarkjs begins by hashing 103 GB for any that is cut from a ceremony of 2^28. */
  async function checkPowers({ ptau, powersOfTau }: Origin): Promise<void> {
    const mark = join(defaultCache(), 'checked-powers-of-tau', powersOfTau)
    if (existsSync(mark)) return
    report('Checking the powers of tau, once on this machine; a public file may take an hour')
    const refusal = await refusalOf({ kind: 'verifyPowers', ptau })
    if (refusal) throw errors.POWERS_OF_TAU_INVALID(`${ptau} does not check: ${refusal}`)
    // The mark only saves work.
    await writeAtomically(mark, '').catch(() => {})
  }

  return {
    async start(origin, path) {
      const { circuit, ptau } = origin
      await checkPowers(origin)
      report(`Deriving the first key of ${circuit.name}; this takes minutes`)
      await writeKey(path, (to) => ({ kind: 'start', r1cs: circuit.r1cs, ptau, to }))
    },
    extend: ({ zkey: from }, { name, beacon }, path) =>
      writeKey(path, (to) =>
        beacon ? { kind: 'beacon', from, to, name, ...beacon } : { kind: 'contribute', from, to, name },
      ),
    async verify(origin, { zkey }) {
      await checkPowers(origin)
      report('Deriving the first key again, and checking each contribution')
      const refusal = await refusalOf({ kind: 'verify', r1cs: origin.circuit.r1cs, ptau: origin.ptau, zkey })
      if (refusal) throw errors.CEREMONY_INVALID(`The key does not check: ${refusal}`)
    },
  }
}
