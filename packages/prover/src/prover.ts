import type { Artifacts, VerificationKey } from '@sotto/artifacts'
import type { CircuitInput, TaskOptions } from '@sotto/protocol'
import type { Engine, LoadedKey, WitnessCalculator } from './engine.js'
import type { ProveResult } from './proof.js'
import { untilAborted } from './untilAborted.js'

export type ProveParameters = { circuit: string; input: CircuitInput } & TaskOptions

export type ProverKey = { keyHash: `0x${string}`; development: boolean; verificationKey: VerificationKey }

export type Prover = {
  readonly name: string
  prove(parameters: ProveParameters): Promise<ProveResult>
  /** Describes the key that proofs of `circuit` are made with. */
  key(circuit: string, options?: TaskOptions): Promise<ProverKey>
}

/** The key may still be loading, so that a first witness is calculated meanwhile. */
type LoadedCircuit = { key: Promise<LoadedKey>; calculate: WitnessCalculator }

/** Joins an engine to a source of circuits. Each circuit is loaded once, when it is first proved. */
export function createProver({ engine, artifacts }: { engine: Engine; artifacts: Artifacts }): Prover {
  const circuits = new Map<string, { loading: Promise<LoadedCircuit>; signal?: AbortSignal }>()

  async function loadAnew(circuit: string, options: TaskOptions): Promise<LoadedCircuit> {
    const { zkey, wasm } = await artifacts.load(circuit, options)
    options.onProgress?.({ step: 'load-key', message: `Loading the key of ${circuit}` })
    const calculate = await engine.loadCalculator(wasm, options)
    const key = engine.loadKey(zkey, options)
    key.catch(() => circuits.delete(circuit))
    return { key, calculate }
  }

  async function load(circuit: string, options: TaskOptions): Promise<LoadedCircuit> {
    options.signal?.throwIfAborted()
    let entry = circuits.get(circuit)
    if (!entry) {
      entry = { loading: loadAnew(circuit, options), signal: options.signal }
      circuits.set(circuit, entry)
      entry.loading.catch(() => circuits.delete(circuit))
    }
    try {
      return await untilAborted(entry.loading, options.signal)
    } catch (error) {
      // The caller that began the load gave up. That is no reason for this one to fail.
      if (entry.signal?.aborted && entry.signal !== options.signal) return load(circuit, options)
      throw error
    }
  }

  return {
    get name() {
      return engine.name
    },
    async prove({ circuit, input, ...options }) {
      const { key, calculate } = await load(circuit, options)
      options.onProgress?.({ step: 'witness', message: 'Calculating the witness' })
      const witness = await calculate(input)
      try {
        const loaded = await untilAborted(key, options.signal)
        options.onProgress?.({ step: 'prove', message: 'Proving' })
        return await loaded.prove(witness, options.signal)
      } finally {
        witness.fill(0)
      }
    },
    async key(circuit, options) {
      const { keyHash, development, verificationKey } = await artifacts.describe(circuit, options)
      return { keyHash, development, verificationKey }
    },
  }
}
