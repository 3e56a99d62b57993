// Powers-of-tau files from known secrets, which take a second where snarkjs's commands take many minutes.
import { createHash } from 'node:crypto'
import { FIELD_ORDER as R } from '@sotto/protocol/internal'
import { multiplyFixedBase } from '@sotto/prover/internal'
import { writeLabel } from '../../packages/artifacts/dist/ceremony/contributions.js'
import {
  type Arithmetic,
  type Group,
  pointsAt,
} from '../../packages/artifacts/dist/ceremony/native/arithmetic.js'
import { firstChallenge } from '../../packages/artifacts/dist/ceremony/native/powersHistory.js'
import { blake2b, challengePoint } from '../../packages/artifacts/dist/ceremony/native/seeds.js'
import { BASE_FIELD_ORDER } from '../../packages/artifacts/dist/modular.js'
import { u32, writeSections } from '../../packages/artifacts/dist/sections.js'
import { lagrange } from '../../packages/artifacts/dist/setup/keyScalars.js'
import { packWords } from '../../packages/prover/dist/words.js'

export const scalarOf = (label: string): bigint =>
  BigInt(`0x${createHash('sha512').update(label).digest('hex')}`) % R

export const multiples = (group: Group, scalars: readonly bigint[], factor = 1n): Promise<Uint8Array> =>
  multiplyFixedBase({ group, scalars: packWords(scalars.map((scalar) => (scalar * factor) % R)) })

type Shape = { power: number; ceremonyPower: number; contributions: number }

/** A file of `power`, as if cut from a larger ceremony. */
export async function knownPowers(arithmetic: Arithmetic, shape: Shape): Promise<Buffer> {
  const { run } = arithmetic
  const history = [u32(shape.contributions)]
  let challenge = await firstChallenge(arithmetic, shape.ceremonyPower)
  let products = [1n, 1n, 1n]
  for (let n = 0; n < shape.contributions; n++) {
    const secrets = products.map((_, i) => scalarOf(`secret ${n} ${i}`))
    const keys = await multiples(
      'G1',
      secrets.flatMap((secret) => [1n, secret]),
      scalarOf(`base ${n}`),
    )
    const responses = secrets.map(async (secret, i) => {
      const key = await run('encodeG1', pointsAt('G1', keys, 2 * i, 2 * i + 2))
      const point = await challengePoint(arithmetic, blake2b(Uint8Array.of(i), challenge, key))
      return run('combineG2', point, packWords([secret]))
    })
    products = products.map((product, i) => (product * secrets[i]!) % R)
    const [tau, alpha, beta] = products as [bigint, bigint, bigint]
    const stage = [
      multiples('G1', [tau]),
      multiples('G2', [tau]),
      multiples('G1', [alpha, beta]),
      multiples('G2', [beta]),
    ]
    history.push(...(await Promise.all([...stage, keys, ...responses])))
    challenge = blake2b(challenge)
    history.push(new Uint8Array(216), challenge, writeLabel({ name: `Contributor ${n + 1}` }))
  }

  const [tau, alpha, beta] = products as [bigint, bigint, bigint]
  const size = 2 ** shape.power
  const powers = [1n]
  while (powers.length < 2 * size - 1) powers.push((powers.at(-1)! * tau) % R)
  const domains = Array.from({ length: shape.power + 2 }, (_, bits) => lagrange(tau, 2 ** bits, 0, 1)).flat()
  const [low, lowDomains] = [powers.slice(0, size), domains.slice(0, 2 * size - 1)]
  const header = [u32(32), packWords([BASE_FIELD_ORDER]), u32(shape.power), u32(shape.ceremonyPower)]
  return writeSections('ptau', [
    [1, Buffer.concat(header)],
    [2, await multiples('G1', powers)],
    [3, await multiples('G2', low)],
    [4, await multiples('G1', low, alpha)],
    [5, await multiples('G1', low, beta)],
    [6, await multiples('G2', [beta])],
    [7, Buffer.concat(history)],
    [12, await multiples('G1', domains)],
    [13, await multiples('G2', lowDomains)],
    [14, await multiples('G1', lowDomains, alpha)],
    [15, await multiples('G1', lowDomains, beta)],
  ])
}
