import type { Hex, TaskOptions } from '@sotto/protocol'
import type { VerificationKey } from './verificationKey.js'

export type KeyDescription = {
  name: string
  verificationKey: VerificationKey
  keyHash: Hex
  /** Whether the key derives from the public seed, so that anyone can forge under it. */
  development: boolean
}

export type CircuitArtifacts = KeyDescription & { zkey: Uint8Array; wasm: Uint8Array }

/** A source of proving keys and witness generators. It keeps none of them in memory. */
export type Artifacts = {
  load(circuit: string, options?: TaskOptions): Promise<CircuitArtifacts>
  describe(circuit: string, options?: TaskOptions): Promise<KeyDescription>
}

/**
 * Multiplies a group's generator by each of `scalars`: 32 bytes each, little-endian, below the field order.
 * The points come back as a zkey holds them: affine, in Montgomery form, zeros for infinity.
 */
export type MultiplyFixedBase = (parameters: {
  group: 'G1' | 'G2'
  scalars: Uint8Array
  signal?: AbortSignal
}) => Promise<Uint8Array>
