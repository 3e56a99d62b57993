import { bn254 } from '@noble/curves/bn254.js'
import { groth16 } from 'snarkjs'
import { describe, expect, it } from 'vitest'
import { loadCoreKey } from './coreKey.js'
import { cores, sanitizing } from './cores.fixture.js'
import { fromSnarkjsProof } from './proof.js'
import { smallKey } from './smallKey.fixture.js'
import { verifyOn } from './verify.js'
import { BASE_ORDER, SCALAR_ORDER } from './words.js'

const { Fp2 } = bn254.fields
const { zkey, witness, verificationKey } = await smallKey({ constraints: 5 })

async function proveWithSnarkjs() {
  const { proof, publicSignals } = await groth16.prove(zkey, witness, undefined, { singleThread: true })
  return { proof: fromSnarkjsProof(proof), publicSignals: publicSignals.map(BigInt) }
}
const { proof, publicSignals } = await (sanitizing
  ? (await loadCoreKey([cores[0][1]], zkey)).prove(witness)
  : proveWithSnarkjs())

// On the twist, but outside G2 like nearly all of its points.
const strayX = { c0: 1n, c1: 0n }
const strayY = Fp2.sqrt(Fp2.add(Fp2.ONE, bn254.G2.Point.CURVE().b))

describe.each(cores)('verifying on %s', (_, core) => {
  const verify = (changes) => verifyOn(core, { verificationKey, proof, publicSignals, ...changes })
  const negated = (words, ...indices) =>
    words.map((word, index) => (indices.includes(index) ? BASE_ORDER - word : word))

  it("accepts snarkjs's proof, and the same with A and B both negated", async () => {
    expect(await verify({})).toBe(true)
    expect(await verify({ proof: negated(proof, 1, 4, 5) })).toBe(true)
  })

  it.each([
    ['A negated', negated(proof, 1)],
    ['B negated', negated(proof, 4, 5)],
    ['C negated', negated(proof, 7)],
    ['A at infinity', proof.toSpliced(0, 2, 0n, 0n)],
    ['B at infinity', proof.toSpliced(2, 4, 0n, 0n, 0n, 0n)],
    ['C at infinity', proof.toSpliced(6, 2, 0n, 0n)],
    ['B outside G2', proof.toSpliced(2, 4, strayX.c1, strayX.c0, strayY.c1, strayY.c0)],
    ['only zeros', proof.map(() => 0n)],
    ['a word missing', proof.slice(1)],
  ])('refuses a proof with %s', async (_, changed) => expect(await verify({ proof: changed })).toBe(false))

  it('refuses a change to any word, or a shift of it by its modulus', async () => {
    for (const [index, word] of proof.entries())
      for (const shift of [1n, BASE_ORDER, -BASE_ORDER, 1n << 256n])
        expect(await verify({ proof: proof.with(index, word + shift) })).toBe(false)
    for (const [index, word] of publicSignals.entries())
      for (const shift of [1n, SCALAR_ORDER, -SCALAR_ORDER, 1n << 256n])
        expect(await verify({ publicSignals: publicSignals.with(index, word + shift) })).toBe(false)
  })

  it('refuses one signal more or fewer', async () => {
    expect(await verify({ publicSignals: [...publicSignals, 0n] })).toBe(false)
    expect(await verify({ publicSignals: publicSignals.slice(1) })).toBe(false)
  })

  it.each([
    ['gamma equals delta', { vk_gamma_2: verificationKey.vk_delta_2 }],
    ['not in its group', { vk_alpha_1: ['1', '3', '1'] }],
    ['not in its group', { vk_alpha_1: ['0', '1', '0'] }],
    ['not in its group', { vk_beta_2: [strayX, strayY, Fp2.ONE].map(({ c0, c1 }) => [`${c0}`, `${c1}`]) }],
    ['a point is malformed', { vk_alpha_1: ['1', '2', '5'] }],
    ['a field is missing', { vk_beta_2: undefined }],
    ['not for Groth16', { protocol: 'plonk' }],
  ])('throws for a key where %s (%#)', async (message, changes) => {
    await expect(verify({ verificationKey: { ...verificationKey, ...changes } })).rejects.toMatchObject({
      code: 'VERIFICATION_KEY_INVALID',
      message: expect.stringContaining(message),
    })
  })
})
