import type { CircuitInput, TaskOptions } from '@sotto/protocol'
import type { ProveResult } from './proof.js'

/** A proving key that an engine has checked and holds ready. */
export type LoadedKey = {
  /** Proves a witness in snarkjs's `.wtns` format. The bytes stay the caller's to wipe. */
  prove(witness: Uint8Array, signal?: AbortSignal): Promise<ProveResult>
}

/** Turns a circuit's input into a witness in snarkjs's `.wtns` format. */
export type WitnessCalculator = (input: CircuitInput) => Promise<Uint8Array>

/** The arithmetic behind a prover. It knows files, and nothing of circuits by name. */
export type Engine = {
  readonly name: string
  loadKey(zkey: Uint8Array, options?: TaskOptions): Promise<LoadedKey>
  loadCalculator(wasm: Uint8Array, options?: TaskOptions): Promise<WitnessCalculator>
}
