/// <reference path="./ffjavascript.d.ts" />
import { buildBn128 } from 'ffjavascript'

/** What snarkjs's arithmetic makes of `a - b` in G1, even where `a` is not a point. */
export async function subtractUnchecked(a: Uint8Array, b: Uint8Array): Promise<Uint8Array> {
  const { G1 } = await buildBn128(true)
  return G1.toAffine(G1.sub(a, b))
}
