import { createHash, hash } from 'node:crypto'
import { setImmediate } from 'node:timers/promises'
import type { Beacon } from '../contributions.js'
import type { Arithmetic } from './arithmetic.js'

export const SEED_BYTES = 32
const HASHES_BETWEEN_PAUSES = 2 ** 16

export const blake2b = (...parts: Uint8Array[]): Buffer =>
  parts.reduce((hasher, part) => hasher.update(part), createHash('blake2b512')).digest()

/** The point of G2 that a contributor must multiply by their secret, to show that they know it. */
export const challengePoint = ({ run }: Arithmetic, digest: Uint8Array): Promise<Uint8Array> =>
  run('challengePoint', digest.subarray(0, SEED_BYTES))

export async function beaconSeed(beacon: Beacon, signal?: AbortSignal): Promise<Uint8Array> {
  let seed: Uint8Array = Buffer.from(beacon.hash, 'hex')
  for (let done = 0; done < 2 ** beacon.iterationsLog2; done++) {
    if (done % HASHES_BETWEEN_PAUSES === 0) await setImmediate().then(() => signal?.throwIfAborted())
    seed = hash('sha256', seed, 'buffer')
  }
  return seed
}

/** For each of `count` secrets that a seed makes, a point of G1 and its product with that secret. */
export const publicKeys = ({ run }: Arithmetic, seed: Uint8Array, count: number): Promise<Uint8Array> =>
  run('publicKeys', seed, Uint8Array.of(count))
