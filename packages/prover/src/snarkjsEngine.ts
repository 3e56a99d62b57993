import type { Engine } from './engine.js'
import { errors } from './errors.js'
import { fromSnarkjsProof } from './proof.js'
import { circomCalculator } from './witness/circomCalculator.js'

type Snarkjs = typeof import('snarkjs')
type Curve = { terminate(): Promise<void> }

const sharedCurve = (): Curve | undefined => (globalThis as { curve_bn128?: Curve }).curve_bn128 ?? undefined

let queue: Promise<unknown> = Promise.resolve()
let waiting = 0
let ownsCurve = false

/** Runs snarkjs one task at a time, then stops the workers it started, which would keep a process alive. */
export function withSnarkjs<T>(task: (snarkjs: Snarkjs) => Promise<T>): Promise<T> {
  waiting++
  const result = queue.then(async () => {
    ownsCurve ||= !sharedCurve()
    return task(await import('snarkjs'))
  })
  const release = (): void => {
    if (--waiting > 0 || !ownsCurve) return
    ownsCurve = false
    void sharedCurve()?.terminate()
  }
  queue = result.then(release, release)
  return result
}

export const snarkjsEngine: Engine = {
  name: 'snarkjs',
  loadCalculator: async (wasm) => circomCalculator(wasm),
  loadKey: async (zkey) => ({
    async prove(witness, signal) {
      const { proof, publicSignals } = await withSnarkjs(async ({ groth16 }) => {
        signal?.throwIfAborted()
        return groth16.prove(zkey, witness).catch((cause: Error) => {
          const error = /wtns|witness/i.test(cause.message)
            ? errors.WITNESS_INVALID
            : errors.PROVING_KEY_INVALID
          throw error(`snarkjs could not prove: ${cause.message}`, {}, { cause })
        })
      })
      signal?.throwIfAborted()
      return { proof: fromSnarkjsProof(proof), publicSignals: publicSignals.map(BigInt) }
    },
  }),
}
