import { BabyJub, hasPrimeOrder, multiplyBase, type Point, SUBGROUP_ORDER, toScalar } from './babyjub.js'
import { toWord } from './bytes.js'
import { derive } from './derive.js'
import { poseidon } from './poseidon.js'

/** An EdDSA-Poseidon signature, as circomlib verifies it: `s·Base8 = r + 8·P(r, A, message)·A`. */
export type Signature = { r: Point; s: bigint }

const challenge = (r: Point, key: Point, message: bigint): bigint =>
  (8n * poseidon(r.x, r.y, key.x, key.y, message)) % SUBGROUP_ORDER

export function signMessage(spendKey: bigint, message: bigint): Signature {
  const nonce = toScalar(derive('nonce', toWord(spendKey), toWord(message)))
  const r = multiplyBase(nonce)
  return { r, s: (nonce + challenge(r, multiplyBase(spendKey), message) * spendKey) % SUBGROUP_ORDER }
}

export function verifySignature(publicKey: Point, message: bigint, { r, s }: Signature): boolean {
  if (s < 0n || s >= SUBGROUP_ORDER || !hasPrimeOrder(publicKey) || !hasPrimeOrder(r)) return false
  const keyPart = BabyJub.fromAffine(publicKey).multiplyUnsafe(challenge(r, publicKey, message))
  return BabyJub.BASE.multiplyUnsafe(s).equals(keyPart.add(BabyJub.fromAffine(r)))
}
