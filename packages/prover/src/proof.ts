/** Eight words in the order that the vault takes: a.x, a.y, b.x1, b.x0, b.y1, b.y0, c.x, c.y. */
export type Proof = readonly bigint[]

export type ProveResult = { proof: Proof; publicSignals: bigint[] }

/** A proof as snarkjs writes it in `proof.json`. */
export type SnarkjsProof = {
  pi_a: string[]
  pi_b: string[][]
  pi_c: string[]
  protocol: string
  curve: string
}

export function toSnarkjsProof(proof: Proof): SnarkjsProof {
  const words = (...indices: number[]): string[] => indices.map((index) => String(proof[index]))
  return {
    pi_a: [...words(0, 1), '1'],
    pi_b: [words(3, 2), words(5, 4), ['1', '0']],
    pi_c: [...words(6, 7), '1'],
    protocol: 'groth16',
    curve: 'bn128',
  }
}

export function fromSnarkjsProof({ pi_a: a, pi_b: b, pi_c: c }: SnarkjsProof): Proof {
  return [a[0], a[1], b[0]?.[1], b[0]?.[0], b[1]?.[1], b[1]?.[0], c[0], c[1]].map((word) => BigInt(word!))
}

/** The vault puts the imaginary parts of B first, and the C++ the real parts. This goes either way. */
export const swapParts = (words: readonly bigint[]): bigint[] =>
  [0, 1, 3, 2, 5, 4, 6, 7].map((index) => words[index]!)
