import type { Engine } from './engine.js'
import { errors } from './errors.js'
import { fromSnarkjsProof, toSnarkjsProof } from './proof.js'
import type { Verifier } from './verify.js'
import { circomCalculator } from './witness/circomCalculator.js'
import { isWholeWitnessFile } from './witness/witnessFile.js'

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

/** Some of snarkjs's messages hold a whole file, which may be the witness, so none is passed on. */
function refuse({ message }: Error, witness: Uint8Array): never {
  if (!isWholeWitnessFile(witness))
    throw errors.WITNESS_INVALID('The witness is cut short, or is not a .wtns file.')
  if (/^(Invalid witness length|Curve of the witness)/.test(message))
    throw errors.WITNESS_INVALID("The witness was not made for the key's circuit.")
  throw errors.PROVING_KEY_INVALID('snarkjs cannot read the proving key.')
}

export const snarkjsEngine: Engine = {
  name: 'snarkjs',
  loadCalculator: async (wasm) => circomCalculator(wasm),
  loadKey: async (zkey) => ({
    async prove(witness, signal) {
      const { proof, publicSignals } = await withSnarkjs(async ({ groth16 }) => {
        signal?.throwIfAborted()
        return groth16.prove(zkey, witness).catch((error: Error) => refuse(error, witness))
      })
      signal?.throwIfAborted()
      return { proof: fromSnarkjsProof(proof), publicSignals: publicSignals.map(BigInt) }
    },
  }),
}

export const snarkjsVerifier: Verifier = ({ verificationKey, proof, publicSignals }) =>
  withSnarkjs(({ groth16 }) =>
    groth16.verify(verificationKey, publicSignals.map(String), toSnarkjsProof(proof)),
  )
