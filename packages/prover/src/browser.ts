import type { Artifacts } from '@sotto/artifacts'
import { createProver, type Prover } from './prover.js'
import { snarkjsEngine } from './snarkjsEngine.js'
import { type VerifyProofParameters, verifyOn } from './verify.js'
import { spawnInBrowser } from './wasm/spawnInBrowser.js'
import { localWasmCore } from './wasm/wasmCore.js'
import { MOST_WORKERS, wasmEngine } from './wasm/wasmEngine.js'
import { circomCalculator } from './witness/circomCalculator.js'
import { parseInput, type WitnessInput } from './witness/parseInput.js'

export type { CircuitInput } from '@sotto/protocol'
export { fromSnarkjsProof, type Proof, type ProveResult, type SnarkjsProof, toSnarkjsProof } from './proof.js'
export type { ProveParameters, Prover, ProverKey } from './prover.js'
export type { VerifyProofParameters } from './verify.js'
export type { WitnessInput } from './witness/parseInput.js'

export type WasmProverParameters = {
  artifacts: Artifacts
  /** How many workers share a proof. Defaults to the number of cores, and is at most four. */
  threads?: number
}

/** The fast prover for browsers. It needs 'wasm-unsafe-eval', and workers from the page's own origin. */
export const wasmProver = ({ artifacts, threads }: WasmProverParameters): Prover => {
  threads ??= Math.min(globalThis.navigator?.hardwareConcurrency || 1, MOST_WORKERS)
  return createProver({ engine: wasmEngine({ spawn: spawnInBrowser, threads }), artifacts })
}

/** The reference prover. It is slow, and its workers fail under a strict content security policy. */
export const snarkjsProver = ({ artifacts }: { artifacts: Artifacts }): Prover =>
  createProver({ engine: snarkjsEngine, artifacts })

/** Whether a proof holds. A malformed proof or signal gives `false`; only a bad key is an error. */
export const verifyProof = async (parameters: VerifyProofParameters): Promise<boolean> =>
  verifyOn(await localWasmCore(), parameters)

/** Runs a circuit's witness calculator once, on bigints or a parsed `input.json`, and gives the bytes of a `.wtns` file. */
export const calculateWitness = async ({
  wasm,
  input,
}: {
  wasm: Uint8Array
  input: WitnessInput
}): Promise<Uint8Array> => circomCalculator(wasm)(parseInput(input))
