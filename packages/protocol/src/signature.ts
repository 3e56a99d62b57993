import { arithmetic, type Signature } from './arithmetic.js'
import { BabyJub, multiplyPoint, type Point, SUBGROUP_ORDER } from './babyjub.js'
import { toWord } from './bytes.js'
import { derive } from './derive.js'
import { poseidon } from './poseidon.js'

export type { Signature }

export const signMessage = (spendKey: bigint, message: bigint): Signature =>
  arithmetic().sign(spendKey, derive('nonce', toWord(spendKey), toWord(message)), message)

const times = (point: Point, scalar: bigint): typeof BabyJub.BASE =>
  scalar === 0n ? BabyJub.ZERO : BabyJub.fromAffine(multiplyPoint(point, scalar))

export function verifySignature(publicKey: Point, message: bigint, { r, s }: Signature): boolean {
  if (s < 0n || s >= SUBGROUP_ORDER) return false
  if (arithmetic().havePrimeOrder('babyJub', [publicKey, r]).includes(false)) return false
  const challenge = (8n * poseidon(r.x, r.y, publicKey.x, publicKey.y, message)) % SUBGROUP_ORDER
  return times(BabyJub.BASE.toAffine(), s).equals(times(publicKey, challenge).add(BabyJub.fromAffine(r)))
}
