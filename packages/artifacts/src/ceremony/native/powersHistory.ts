import { createHash } from 'node:crypto'
import { setImmediate } from 'node:timers/promises'
import { byteReader } from '@sotto/protocol/internal'
import { errors } from '../../errors.js'
import { BEACON_ITERATIONS_LOG2, type Label, readLabel, readU32 } from '../contributions.js'
import { type Arithmetic, GENERATOR, isSame, pointsAt, type Ratio } from './arithmetic.js'
import type { Powers } from './readPowers.js'
import { beaconSeed, blake2b, challengePoint, publicKeys } from './seeds.js'

const SECRETS = ['tau', 'alpha', 'beta'] as const

/** The points that fix a whole file, and the hash that the next contributor must answer. */
export type Stage = Record<(typeof SECRETS)[number] | 'tauInG2' | 'betaInG2' | 'challenge', Uint8Array>

/** For each secret, `publicKeys` has a point of G1 and its multiple, and `responses` a point of G2. */
type PowersContribution = Stage & Label & { publicKeys: Uint8Array; responses: Uint8Array }

const HASH_STATE_BYTES = 216

/** What `firstChallenge` comes to for the power of the public ceremonies, after hashing 103 GB. */
const FIRST_CHALLENGE_OF_28 =
  '93da91920d5a54a8a0fde55cd9dc3a10c4f3eef768b62c0948741370864254b4c1920f3f29d4ebc0ef3acecf2e2db63a755713d77e1ed77347a56fbc317c7a93'

/** The hash of a ceremony's file before any contribution, in which every point is a generator. */
export async function firstChallenge({ run, signal }: Arithmetic, power: number): Promise<Uint8Array> {
  if (power === 28) return Buffer.from(FIRST_CHALLENGE_OF_28, 'hex')
  const [g1, g2] = [await run('encodeG1', GENERATOR.G1), await run('encodeG2', GENERATOR.G2)]
  const hash = createHash('blake2b512').update(blake2b())
  async function repeat(point: Uint8Array, count: number): Promise<void> {
    const block = Buffer.alloc(Math.min(2 ** 22, count * point.length), point)
    for (let left = count * point.length; left > 0; left -= block.length) {
      hash.update(block.subarray(0, left))
      await setImmediate().then(() => signal?.throwIfAborted())
    }
  }
  await repeat(g1, 2 ** (power + 1) - 1)
  await repeat(g2, 2 ** power)
  await repeat(g1, 2 ** (power + 1))
  return hash.update(g2).digest()
}

function readContributions(section: Uint8Array): PowersContribution[] {
  const damaged = (): Error =>
    errors.POWERS_OF_TAU_INVALID("The powers of tau's list of contributions cannot be read.")
  const reader = byteReader(section, damaged)
  const contributions: PowersContribution[] = []
  for (let left = readU32(reader); left > 0; left--)
    contributions.push({
      tau: reader.bytes(64),
      tauInG2: reader.bytes(128),
      alpha: reader.bytes(64),
      beta: reader.bytes(64),
      betaInG2: reader.bytes(128),
      publicKeys: reader.bytes(6 * 64),
      responses: reader.bytes(3 * 128),
      challenge: reader.bytes(HASH_STATE_BYTES + 64).subarray(HASH_STATE_BYTES),
      ...readLabel(reader, damaged),
    })
  if (reader.remaining() > 0) throw damaged()
  return contributions
}

async function faultOf(
  arithmetic: Arithmetic,
  before: Stage,
  after: PowersContribution,
): Promise<string | undefined> {
  const { beacon } = after
  // A slower beacon is checked like any other contribution. No key's soundness rests on where its secret came from.
  if (beacon && beacon.iterationsLog2 <= BEACON_ITERATIONS_LOG2.most) {
    const seed = await beaconSeed(beacon, arithmetic.signal)
    if (!isSame(await publicKeys(arithmetic, seed, SECRETS.length), after.publicKeys))
      return 'is not the one that its beacon gives'
  }
  const ratios: Ratio[] = []
  for (const [i, secret] of SECRETS.entries()) {
    const key = pointsAt('G1', after.publicKeys, 2 * i, 2 * i + 2)
    const digest = blake2b(Uint8Array.of(i), before.challenge, await arithmetic.run('encodeG1', key))
    const inG1 = [pointsAt('G1', key, 0), pointsAt('G1', key, 1)] as const
    const inG2 = [await challengePoint(arithmetic, digest), pointsAt('G2', after.responses, i)] as const
    ratios.push(
      { inG1, inG2, fault: `does not prove that its author knew its ${secret}` },
      { inG1: [before[secret], after[secret]], inG2, fault: `does not build on the ${secret} before it` },
    )
    if (secret === 'alpha') continue
    const twin = `${secret}InG2` as const
    ratios.push({ inG1, inG2: [before[twin], after[twin]], fault: `has another ${secret} in G2 than in G1` })
  }
  return arithmetic.faultAmong(ratios)
}

/** Follows the contributions from the generators on. Gives where they end, or the first one's fault. */
export async function followPowersHistory(arithmetic: Arithmetic, powers: Powers): Promise<Stage | string> {
  const { G1, G2 } = GENERATOR
  const contributions = readContributions(powers.contributions)
  if (contributions.every(({ beacon }) => beacon)) return 'it has had only beacons, so its secret is known'
  const challenge = await firstChallenge(arithmetic, powers.ceremonyPower)
  let stage: Stage = { tau: G1, alpha: G1, beta: G1, tauInG2: G2, betaInG2: G2, challenge }
  for (const [i, contribution] of contributions.entries()) {
    const fault = await faultOf(arithmetic, stage, contribution)
    if (fault) return `contribution ${i + 1} ${fault}`
    stage = contribution
  }
  return stage
}
