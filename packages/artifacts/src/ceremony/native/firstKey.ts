import { createHash } from 'node:crypto'
import { readR1cs } from '../../r1cs.js'
import { u32 } from '../../sections.js'
import { runInChild } from '../../setup/runInChild.js'
import { GROTH16, headerStart } from '../../zkeyHeader.js'
import { type Arithmetic, GENERATOR, type Group, POINT_BYTES, pointsAt } from './arithmetic.js'
import type { KeyPart, KeyParts } from './keyParts.js'
import type { Powers } from './readPowers.js'

/** The order in which snarkjs writes a first key, so that both tools give the same file. */
export const FIRST_KEY_ORDER: readonly KeyPart[] = [
  'protocol',
  'header',
  'coefficients',
  'publicWires',
  'quotient',
  'privateWires',
  'a',
  'bInG1',
  'bInG2',
  'history',
]

const COEFFICIENT_BYTES = 44
const SNARKJS_CHUNK = 2 ** 14

/** tau^i · (tau^size - 1), which the first key's hash has in place of the quotient's points. */
async function vanishingMultiples({ run, signal }: Arithmetic, powers: Powers): Promise<Uint8Array> {
  const { size, series, afterTau } = powers
  const tau = (begin: number, end?: number): Uint8Array => pointsAt('G1', series.tau.powers, begin, end)
  const multiples = await run('subtractG1', tau(size, 2 * size - 1), tau(0, size - 1))
  if (size <= SNARKJS_CHUNK) return multiples
  // snarkjs hashes whole chunks, so one point too many. In a file of just the circuit's power that is no point at
  // all, and only its own arithmetic gives the bytes that it then expects.
  const extra = (await run('classifyG1', afterTau, new Uint8Array(32)))[0]
  return Buffer.concat([
    multiples,
    extra === 2
      ? await run('subtractG1', afterTau, tau(size - 1))
      : await runInChild('subtractUnchecked', [afterTau, Uint8Array.from(tau(size - 1))], signal),
  ])
}

/** The key of a circuit before any contribution, with gamma and delta 1. The powers have been checked. */
export async function deriveFirstKey(
  arithmetic: Arithmetic,
  r1cs: Uint8Array,
  powers: Powers,
): Promise<KeyParts> {
  const { run } = arithmetic
  const { wires, publicSignals } = readR1cs(r1cs)
  const { size, series, betaInG2, doubleLagrange } = powers
  const lagrangeInG1 = Buffer.concat([series.tau.lagrange, series.alpha.lagrange, series.beta.lagrange])
  const [evaluated, multiples] = await Promise.all([
    run('evaluateWires', r1cs, lagrangeInG1, series.tauInG2.lagrange),
    vanishingMultiples(arithmetic, powers),
  ])
  const inG1 = (begin: number, end: number): Uint8Array => pointsAt('G1', evaluated, begin, end)
  const rest = evaluated.subarray(3 * wires * POINT_BYTES.G1)
  const coefficients = rest.subarray(wires * POINT_BYTES.G2)
  const lists = {
    publicWires: inG1(0, publicSignals + 1),
    privateWires: inG1(publicSignals + 1, wires),
    a: inG1(wires, 2 * wires),
    bInG1: inG1(2 * wires, 3 * wires),
    bInG2: pointsAt('G2', rest, 0, wires),
  }
  const constants: [Group, Uint8Array][] = [
    ['G1', pointsAt('G1', series.alpha.powers, 0)],
    ['G1', pointsAt('G1', series.beta.powers, 0)],
    ['G2', betaInG2],
    ['G2', GENERATOR.G2],
    ['G1', GENERATOR.G1],
    ['G2', GENERATOR.G2],
  ]

  const origin = createHash('blake2b512')
  async function hashList(group: Group, points: Uint8Array, count = points.length / POINT_BYTES[group]) {
    origin.update(u32(count).reverse()).update(await run(`encode${group}`, points))
  }
  for (const [group, point] of constants) origin.update(await run(`encode${group}`, point))
  await hashList('G1', lists.publicWires)
  await hashList('G1', multiples, size - 1)
  for (const list of [lists.privateWires, lists.a, lists.bInG1]) await hashList('G1', list)
  await hashList('G2', lists.bInG2)

  return {
    ...lists,
    protocol: GROTH16,
    header: Buffer.concat([headerStart(wires, publicSignals, size), ...constants.map(([, point]) => point)]),
    coefficients: Buffer.concat([u32(coefficients.length / COEFFICIENT_BYTES), coefficients]),
    quotient: Buffer.concat(
      Array.from({ length: size }, (_, i) => pointsAt('G1', doubleLagrange, 2 * i + 1)),
    ),
    history: Buffer.concat([origin.digest(), u32(0)]),
  }
}
