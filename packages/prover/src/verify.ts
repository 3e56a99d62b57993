import type { VerificationKey } from '@sotto/artifacts'
import type { Core } from './core.js'
import { errors } from './errors.js'
import { type Proof, swapParts } from './proof.js'
import { BASE_ORDER, packWords, SCALAR_ORDER } from './words.js'

export type VerifyProofParameters = {
  verificationKey: VerificationKey
  proof: Proof
  publicSignals: readonly bigint[]
}

const allBelow = (words: readonly bigint[], order: bigint): boolean =>
  words.every((word) => typeof word === 'bigint' && word >= 0n && word < order)

/** The key's coordinates, real parts first. snarkjs writes a point as x, y and a z of 0 or 1. */
function coordinatesOf(key: VerificationKey): bigint[] {
  const affine = (point: readonly (string | string[])[], degree: number): bigint[] => {
    const words = point.flat().map(BigInt)
    const z = words.splice(2 * degree).join()
    if (words.length !== 2 * degree || !/^([01](,0)?)?$/.test(z) || !allBelow(words, BASE_ORDER))
      throw new Error('a point is malformed')
    return z.startsWith('0') ? words.fill(0n) : words
  }
  try {
    if (key.protocol !== 'groth16' || key.curve !== 'bn128') throw new Error('it is not for Groth16 on bn128')
    if (key.IC.length === 0) throw new Error('it has no IC points')
    const [beta, gamma, delta] = [key.vk_beta_2, key.vk_gamma_2, key.vk_delta_2].map((point) =>
      affine(point, 2),
    )
    if (gamma![0] === delta![0] && gamma![1] === delta![1])
      throw new Error('gamma equals delta, so anyone can forge under it')
    return [
      affine(key.vk_alpha_1, 1),
      beta!,
      gamma!,
      delta!,
      ...key.IC.map((point) => affine(point, 1)),
    ].flat()
  } catch (cause) {
    const reason = cause instanceof TypeError ? 'a field is missing' : (cause as Error).message
    throw errors.VERIFICATION_KEY_INVALID(`The verification key is unusable: ${reason}.`, {}, { cause })
  }
}

/** Checks the pairing equation, given that every word is in its range. */
export type Verifier = (parameters: VerifyProofParameters) => Promise<boolean>

/** Whether a proof holds. A malformed proof or signal gives `false`; only a bad key is an error. */
export async function verifyBy(verifier: Verifier, parameters: VerifyProofParameters): Promise<boolean> {
  const { verificationKey, proof, publicSignals } = parameters
  coordinatesOf(verificationKey)
  if (proof.length !== 8 || publicSignals.length !== verificationKey.IC.length - 1) return false
  return allBelow(proof, BASE_ORDER) && allBelow(publicSignals, SCALAR_ORDER) && verifier(parameters)
}

export const verifyOn = (core: Core, parameters: VerifyProofParameters): Promise<boolean> =>
  verifyBy(async ({ verificationKey, proof, publicSignals }) => {
    const inputs = [coordinatesOf(verificationKey), swapParts(proof), publicSignals].map(packWords)
    return (await core.call('verify', { inputs }))[0] === 1
  }, parameters)
