import { createHash } from 'node:crypto'
import { hashedForm, readHistory } from '../contributions.js'
import {
  type Arithmetic,
  GENERATOR,
  isInfinity,
  isSame,
  POINT_BYTES,
  pointsAt,
  randomWeights,
  topMonomial,
} from './arithmetic.js'
import { type KeyParts, splitHeader } from './keyParts.js'
import { beaconSeed, challengePoint, publicKeys } from './seeds.js'

const UNCHANGED = {
  protocol: 'its protocol',
  publicWires: "its public wires' points",
  coefficients: 'its coefficients',
  a: 'its points of A',
  bInG1: 'its points of B in G1',
  bInG2: 'its points of B in G2',
} as const

/** Follows the contributions from the generator on. Gives the delta that they end at, or the first one's fault. */
async function followHistory(arithmetic: Arithmetic, history: Uint8Array): Promise<Uint8Array | string> {
  const { origin, contributions } = readHistory(history)
  const earlier = createHash('blake2b512').update(origin)
  let before: Uint8Array = GENERATOR.G1
  for (const [i, contribution] of contributions.entries()) {
    const { delta, publicKey, response, digest, beacon } = contribution
    const which = `contribution ${i + 1}`
    if (
      !isSame(
        digest,
        earlier
          .copy()
          .update(await arithmetic.run('encodeG1', publicKey))
          .digest(),
      )
    )
      return `${which} was made for another key, or after other contributions`
    const inG2 = [await challengePoint(arithmetic, digest), response] as const
    const fault = await arithmetic.faultAmong([
      {
        inG1: [pointsAt('G1', publicKey, 0), pointsAt('G1', publicKey, 1)],
        inG2,
        fault: 'does not prove that its author knew its secret',
      },
      { inG1: [before, delta], inG2, fault: 'does not build on the delta before it' },
    ])
    if (fault) return `${which} ${fault}`
    const seed = beacon && (await beaconSeed(beacon, arithmetic.signal))
    if (seed && !isSame(await publicKeys(arithmetic, seed, 1), publicKey))
      return `${which} is not the one that its beacon gives`
    earlier.update(hashedForm(contribution))
    before = delta
  }
  return before
}

/** What is wrong with a key that should follow from `first` by the contributions that it lists. */
export async function faultOfKey(
  arithmetic: Arithmetic,
  first: KeyParts,
  key: KeyParts,
): Promise<string | undefined> {
  const { run, areInGroup, faultAmong } = arithmetic
  const { fixed, deltaInG1, deltaInG2 } = splitHeader(key.header)
  if (key.header.length !== first.header.length || !isSame(fixed, splitHeader(first.header).fixed))
    return "its sizes, alpha, beta or gamma are not the first key's"
  for (const [part, name] of Object.entries(UNCHANGED) as [keyof typeof UNCHANGED, string][])
    if (!isSame(key[part], first[part])) return `the first key differs in ${name}`
  if (!isSame(readHistory(key.history).origin, readHistory(first.history).origin))
    return 'it names another first key'

  const delta = await followHistory(arithmetic, key.history)
  if (typeof delta === 'string') return delta
  if (!isSame(delta, deltaInG1)) return "its delta is not the last contribution's"
  const fault = await faultAmong([
    { inG1: [GENERATOR.G1, delta], inG2: [GENERATOR.G2, deltaInG2], fault: 'it has another delta in G2' },
  ])
  if (fault) return fault

  for (const part of ['privateWires', 'quotient'] as const)
    if (key[part].length !== first[part].length || !(await areInGroup('G1', key[part], true)))
      return 'it has a point too many or too few, or one outside its group'
  async function isDivided(part: 'privateWires' | 'quotient', weights: Uint8Array): Promise<boolean> {
    const inG1 = [
      await run('combineG1', key[part], weights),
      await run('combineG1', first[part], weights),
    ] as const
    return (
      inG1.every(isInfinity) || !(await faultAmong([{ inG1, inG2: [GENERATOR.G2, deltaInG2], fault: part }]))
    )
  }
  if (!(await isDivided('privateWires', randomWeights(key.privateWires.length / POINT_BYTES.G1))))
    return "its private wires' points are not the first key's over delta"

  // No proof uses the quotient's top coefficient, and a key that went through snarkjs's export to Bellman has lost
  // that direction. It may be empty, then, but anything else there could be a contributor's means to forge.
  const size = key.quotient.length / POINT_BYTES.G1
  const top = await run('evaluate', topMonomial(size))
  const lower = await run('evaluate', Buffer.concat([randomWeights(size - 1)], size * 32))
  const hasTop = !isInfinity(await run('combineG1', key.quotient, top))
  if (!(await isDivided('quotient', lower)) || (hasTop && !(await isDivided('quotient', top))))
    return "its quotient's points are not the first key's over delta"
  return undefined
}
