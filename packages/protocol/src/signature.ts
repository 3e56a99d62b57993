import { arithmetic, multiplyOn, type Signature } from './arithmetic.js'
import { BabyJub, type Point, SUBGROUP_ORDER } from './babyjub.js'
import { toWord } from './bytes.js'
import { derive } from './derive.js'
import { poseidon } from './poseidon.js'

export type { Signature } from './arithmetic.js'

export const signMessage = (spendKey: bigint, message: bigint): Signature =>
  arithmetic().sign(spendKey, derive('nonce', toWord(spendKey), toWord(message)), message)

export function verifySignature(publicKey: Point, message: bigint, { r, s }: Signature): boolean {
  if (s < 0n || s >= SUBGROUP_ORDER) return false
  if (arithmetic().havePrimeOrder('babyJub', [publicKey, r]).includes(false)) return false
  const challenge = (8n * poseidon(r.x, r.y, publicKey.x, publicKey.y, message)) % SUBGROUP_ORDER
  const keyPart = multiplyOn('babyJub', BabyJub.fromAffine(publicKey), challenge)
  return multiplyOn('babyJub', BabyJub.BASE, s).equals(keyPart.add(BabyJub.fromAffine(r)))
}
