import { FIELD_ORDER as R } from '@sotto/protocol/internal'
import { invert, power } from '../modular.js'
import type { R1cs } from '../r1cs.js'
import { writeWord } from '../sections.js'
import type { Trapdoor } from './trapdoor.js'

const COEFFICIENT_BYTES = 44
const NON_RESIDUE = 5n

/** A proving key before its scalars become points. */
export type KeyScalars = {
  wires: number
  publicSignals: number
  domain: number
  /** The zkey's section of A and B coefficients. */
  coefficients: Uint8Array
  /** alpha, beta, delta; then for each wire K, then a, then b; then H. */
  g1: Uint8Array
  /** beta, gamma, delta; then b for each wire. */
  g2: Uint8Array
}

/** The Lagrange polynomials of a domain of `size`, at `tau`, for the indices `first`, `first + step` and so on. */
export function lagrange(tau: bigint, size: number, first: number, step: number): bigint[] {
  const omega = power(NON_RESIDUE, (R - 1n) / BigInt(size), R)
  const stride = power(omega, BigInt(step), R)
  const roots = [power(omega, BigInt(first), R)]
  while (roots.length < size / step) roots.push((roots.at(-1)! * stride) % R)

  const products = [1n]
  for (const root of roots) products.push((products.at(-1)! * (tau + R - root)) % R)
  let scale = ((power(tau, BigInt(size), R) + R - 1n) * invert(BigInt(size) * products.at(-1)!, R)) % R
  const values = Array<bigint>(roots.length)
  for (let i = roots.length - 1; i >= 0; i--) {
    values[i] = (scale * products[i]! * roots[i]!) % R
    scale = (scale * (tau + R - roots[i]!)) % R
  }
  return values
}

function pack(scalars: readonly bigint[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(32 * scalars.length))
  for (const [i, scalar] of scalars.entries()) writeWord(view, 32 * i, scalar % R)
  return new Uint8Array(view.buffer)
}

/** Evaluates the circuit's polynomials at the trapdoor, in the form that snarkjs's prover expects. */
export function keyScalars(r1cs: R1cs, { tau, alpha, beta, gamma, delta }: Trapdoor): KeyScalars {
  const { wires, publicSignals, constraints } = r1cs
  const domain = 2 ** Math.ceil(Math.log2(constraints + publicSignals + 1))
  const basis = lagrange(tau, domain, 0, 1)
  const sums = [0, 1, 2].map(() => Array<bigint>(wires).fill(0n))
  const section = new DataView(new ArrayBuffer(4 + COEFFICIENT_BYTES * (r1cs.mostTerms + publicSignals + 1)))
  const montgomerySquared = 2n ** 512n % R
  let count = 0

  function addTerm(matrix: number, row: number, wire: number, coefficient: bigint): void {
    sums[matrix]![wire]! += coefficient * basis[row]!
    if (matrix === 2) return
    const at = 4 + COEFFICIENT_BYTES * count++
    section.setUint32(at, matrix, true)
    section.setUint32(at + 4, row, true)
    section.setUint32(at + 8, wire, true)
    writeWord(section, at + 12, (coefficient * montgomerySquared) % R)
  }

  r1cs.forEachTerm(addTerm)
  // A row of its own keeps each public wire's polynomial independent of the others.
  for (let wire = 0; wire <= publicSignals; wire++) addTerm(0, constraints + wire, wire, 1n)
  section.setUint32(0, count, true)

  const [a, b, c] = sums as [bigint[], bigint[], bigint[]]
  const [overGamma, overDelta] = [invert(gamma, R), invert(delta, R)]
  const k = a.map(
    (_, s) => (beta * a[s]! + alpha * b[s]! + c[s]!) * (s <= publicSignals ? overGamma : overDelta),
  )
  const h = lagrange(tau, 2 * domain, 1, 2).map((value) => value * overDelta)
  return {
    wires,
    publicSignals,
    domain,
    coefficients: new Uint8Array(section.buffer, 0, 4 + COEFFICIENT_BYTES * count),
    g1: pack([alpha, beta, delta].concat(k, a, b, h)),
    g2: pack([beta, gamma, delta].concat(b)),
  }
}
