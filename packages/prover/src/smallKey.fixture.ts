import { bn254 } from '@noble/curves/bn254.js'
import type { VerificationKey } from '@sotto/artifacts'
import { nativeCores, seeded } from './cores.fixture.js'
import { multiplyFixedBaseOn } from './fixedBase.js'
import { emptyWitnessFile, WITNESS_HEADER_BYTES } from './witness/witnessFile.js'
import { BASE_ORDER, packWords, SCALAR_ORDER, unpackWords } from './words.js'

const { Fr, Fp } = bn254.fields

export const u32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer)

export function witnessFile(wires: readonly bigint[]): Uint8Array {
  const file = emptyWitnessFile(wires.length)
  file.set(packWords(wires), WITNESS_HEADER_BYTES)
  return file
}

/** A `.zkey` file of these sections, numbered from 1. It has a buffer to itself, so a sanitizer sees overruns. */
export const keyFile = (sections: readonly Uint8Array[]): Uint8Array =>
  new Uint8Array(
    Buffer.concat([
      Buffer.from('zkey'),
      u32(1, sections.length),
      ...sections.flatMap((section, index) => [u32(index + 1, section.length, 0), section]),
    ]),
  )

/** Each Lagrange polynomial of the `size`-th roots of unity, at `point`. */
function lagrange(size: number, point: bigint): bigint[] {
  const root = Fr.pow(5n, (SCALAR_ORDER - 1n) / BigInt(size))
  const scale = Fr.div(Fr.pow(point, BigInt(size)) - 1n, BigInt(size))
  let power = Fr.inv(root)
  return Array.from({ length: size }, () => {
    power = Fr.mul(power, root)
    return Fr.div(Fr.mul(scale, power), Fr.sub(point, power))
  })
}

/** A random circuit whose every constraint defines a wire as (k·x)·y, with its key and a true witness. */
export async function smallKey({
  constraints,
  publicSignals = 2,
}: {
  constraints: number
  publicSignals?: number
}) {
  const random = seeded(`key ${constraints} ${publicSignals}`)
  const secret = (): bigint => random(SCALAR_ORDER)
  const [tau, alpha, beta, gamma, delta] = [secret(), secret(), secret(), secret(), secret()]
  const rows = 2 ** Math.ceil(Math.log2(constraints + publicSignals + 1))
  const basis = lagrange(rows, tau)

  const wires = [
    1n,
    ...Array.from({ length: publicSignals }, secret),
    0n,
    1n,
    7n,
    SCALAR_ORDER - 1n,
    secret(),
  ]
  const [a, b, c] = [0, 1, 2].map(() => new Array<bigint>(wires.length + constraints).fill(0n)) as [
    bigint[],
    bigint[],
    bigint[],
  ]
  const terms: Uint8Array[] = []
  function addTerm(matrix: 0 | 1, row: number, wire: number, value: bigint): void {
    const sums = matrix ? b : a
    sums[wire] = Fr.create(sums[wire]! + value * basis[row]!)
    terms.push(Buffer.concat([u32(matrix, row, wire), packWords([Fr.create(value << 512n)])]))
  }
  for (let row = 0; row < constraints; row++) {
    const [x, y, k] = [
      Number(random(BigInt(wires.length))),
      Number(random(BigInt(wires.length))),
      row % 3 ? secret() : 1n,
    ]
    addTerm(0, row, x, k)
    addTerm(1, row, y, 1n)
    c[wires.length] = basis[row]!
    wires.push(Fr.create(k * wires[x]! * wires[y]!))
  }
  for (let wire = 0; wire <= publicSignals; wire++) addTerm(0, constraints + wire, wire, 1n)

  const points = (group: 'G1' | 'G2', ...scalars: bigint[]): Promise<Uint8Array> =>
    multiplyFixedBaseOn(nativeCores[0]![1], { group, scalars: packWords(scalars) })
  const bound = wires.map((_, i) =>
    Fr.div(Fr.create(beta * a[i]! + alpha * b[i]! + c[i]!), i <= publicSignals ? gamma : delta),
  )
  const quotient = lagrange(2 * rows, tau).flatMap((value, i) => (i % 2 ? [Fr.div(value, delta)] : []))
  const fixed = await Promise.all([
    points('G1', alpha, beta),
    points('G2', beta, gamma),
    points('G1', delta),
    points('G2', delta),
  ])
  const fields = [BASE_ORDER, SCALAR_ORDER].flatMap((order) => [u32(32), packWords([order])])
  const sections = await Promise.all([
    u32(1),
    Buffer.concat([...fields, u32(wires.length, publicSignals, rows), ...fixed]),
    points('G1', ...bound.slice(0, publicSignals + 1)),
    Buffer.concat([u32(terms.length), ...terms]),
    points('G1', ...a),
    points('G1', ...b),
    points('G2', ...b),
    points('G1', ...bound.slice(publicSignals + 1)),
    points('G1', ...quotient),
    new Uint8Array(68),
  ])

  const plain = (bytes: Uint8Array, first: number, count: number): string[] =>
    unpackWords(bytes)
      .slice(first, first + count)
      .map((word) => String(Fp.div(word, Fp.create(1n << 256n))))
  const g1 = (bytes: Uint8Array, index: number): string[] => [...plain(bytes, 2 * index, 2), '1']
  const g2 = (bytes: Uint8Array, index: number): string[][] => [
    plain(bytes, 4 * index, 2),
    plain(bytes, 4 * index + 2, 2),
    ['1', '0'],
  ]
  const verificationKey: VerificationKey = {
    protocol: 'groth16',
    curve: 'bn128',
    nPublic: publicSignals,
    vk_alpha_1: g1(fixed[0], 0),
    vk_beta_2: g2(fixed[1], 0),
    vk_gamma_2: g2(fixed[1], 1),
    vk_delta_2: g2(fixed[3], 0),
    IC: Array.from({ length: publicSignals + 1 }, (_, index) => g1(sections[2], index)),
  }
  return { zkey: keyFile(sections), sections, verificationKey, wires, witness: witnessFile(wires) }
}
