import { keccak_256 } from '@noble/hashes/sha3.js'
import type { Point } from './babyjub.js'
import { concatBytes, type Hex, toWord } from './bytes.js'
import { FIELD_ORDER, toField } from './field.js'
import type { JoinsplitBody } from './operation.js'
import { poseidon } from './poseidon.js'
import { frontierLevels, type TreeState } from './tree.js'

const WORDS_PER_HASH = 14

/** All that one joinsplit's proof is about. */
export type Statement = {
  operationDigest: Hex
  deadline: bigint
  tree: TreeState
  joinsplit: JoinsplitBody
  /** For the regulated family. */
  auditorKey?: Point
}

export function statementWords({
  operationDigest,
  deadline,
  tree,
  joinsplit,
  auditorKey,
}: Statement): bigint[] {
  const words = [
    BigInt(operationDigest) % FIELD_ORDER,
    BigInt(tree.size),
    ...frontierLevels(tree).flatMap(([a = 0n, b = 0n, c = 0n]) => [a, b, c]),
    joinsplit.publicAsset,
    joinsplit.publicValue,
    ...joinsplit.nullifiers,
    ...joinsplit.commitments,
  ]
  if (joinsplit.policyId === 0) return words
  if (!auditorKey) throw new TypeError("A regulated joinsplit's statement needs the auditor key.")
  const { policyId, listRoot, audit } = joinsplit
  return [...words, BigInt(policyId), listRoot, auditorKey.x, auditorKey.y, deadline, ...audit]
}

/** What the spend key signs. */
export function circuitHashOf(words: readonly bigint[]): bigint {
  let hash = BigInt(words.length)
  for (let start = 0; start < words.length; start += WORDS_PER_HASH)
    hash = poseidon(hash, ...Array.from({ length: WORDS_PER_HASH }, (_, i) => words[start + i] ?? 0n))
  return hash
}

export const contractHashOf = (words: readonly bigint[]): bigint =>
  toField(keccak_256(concatBytes(...words.map(toWord))))

export type PublicSignals = [circuitHash: bigint, evaluation: bigint, contractHash: bigint]

/** Folds a statement into Groth16's three public inputs. A verifier passes the `circuitHash` that it was given. */
export function foldStatement(words: readonly bigint[], circuitHash = circuitHashOf(words)): PublicSignals {
  const contractHash = contractHashOf(words)
  const point = contractHash + circuitHash
  return [circuitHash, words.reduceRight((sum, word) => (sum * point + word) % FIELD_ORDER, 0n), contractHash]
}
