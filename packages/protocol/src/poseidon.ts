import { arithmetic } from './arithmetic.js'

/** circomlib's Poseidon, in the arities that the protocol uses. */
export const poseidon = (...inputs: bigint[]): bigint => poseidonEach(inputs, inputs.length)[0]!

/** The hash of each run of `arity` words. A batch costs less than its hashes singly. */
export const poseidonEach = (words: readonly bigint[], arity: number): bigint[] =>
  arithmetic().poseidon(words, arity, 1)
