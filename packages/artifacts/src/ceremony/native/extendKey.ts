import { randomFillSync } from 'node:crypto'
import { errors } from '../../errors.js'
import { u32 } from '../../sections.js'
import { HEADER_BYTES } from '../../zkeyHeader.js'
import { hashedForm, type Label, readHistory, writeLabel } from '../contributions.js'
import type { Arithmetic } from './arithmetic.js'
import { type KeyParts, splitHeader } from './keyParts.js'
import { beaconSeed, blake2b, challengePoint, publicKeys, SEED_BYTES } from './seeds.js'

/** A secret times a point outside the group would show part of the secret to whoever planted that point. */
async function assertPoints({ areInGroup }: Arithmetic, key: KeyParts): Promise<void> {
  const { deltaInG1, deltaInG2 } = splitHeader(key.header)
  const checks = [
    areInGroup('G1', deltaInG1),
    areInGroup('G2', deltaInG2),
    areInGroup('G1', key.privateWires, true),
    areInGroup('G1', key.quotient, true),
  ]
  if ((await Promise.all(checks)).includes(false) || key.header.length !== HEADER_BYTES)
    throw errors.CEREMONY_INVALID('The key holds a point that is not in its group.')
}

/** Multiplies the key's delta by a secret: a random one, or the one that the label's beacon gives. */
export async function extendKey(arithmetic: Arithmetic, key: KeyParts, label: Label): Promise<KeyParts> {
  const { run, signal } = arithmetic
  await assertPoints(arithmetic, key)
  const { origin, contributions } = readHistory(key.history)
  const { fixed, deltaInG1, deltaInG2 } = splitHeader(key.header)
  // On a buffer of its own, which the garbage collector never moves, so that one wipe reaches every copy.
  const seed = new Uint8Array(new ArrayBuffer(SEED_BYTES))
  try {
    if (label.beacon) seed.set(await beaconSeed(label.beacon, signal))
    else randomFillSync(seed)
    const publicKey = await publicKeys(arithmetic, seed, 1)
    const digest = blake2b(origin, ...contributions.map(hashedForm), await run('encodeG1', publicKey))
    const response = await run('multiplyG2', seed, await challengePoint(arithmetic, digest))
    const delta = await run('multiplyG1', seed, deltaInG1)
    const earlier = key.history.subarray(origin.length + 4)
    const added = [delta, publicKey, response, digest, writeLabel(label)]
    return {
      ...key,
      header: Buffer.concat([fixed, delta, await run('multiplyG2', seed, deltaInG2)]),
      privateWires: await run('divideG1', seed, key.privateWires),
      quotient: await run('divideG1', seed, key.quotient),
      history: Buffer.concat([origin, u32(contributions.length + 1), earlier, ...added]),
    }
  } finally {
    seed.fill(0)
  }
}
