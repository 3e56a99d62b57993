import { readFileSync } from 'node:fs'
import { fromSnarkjsProof, proveFiles, verifyProof } from '@sotto/prover'
import { groth16 } from 'snarkjs'
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest'
import { supportedForms } from '../../../packages/prover/dist/native/nativeCore.js'
import { readVector, vectorPath } from './vectors.js'

const files = { zkey: vectorPath('groth16', 'test.zkey'), witness: vectorPath('groth16', 'witness.wtns') }
const verificationKey = readVector('groth16', 'verification_key.json')
const publicSignals = readVector('groth16', 'witness.json')
  .slice(1, 1 + verificationKey.nPublic)
  .map(String)

afterEach(() => vi.unstubAllEnvs())
afterAll(() => globalThis.curve_bn128?.terminate())

describe('a Groth16 key made elsewhere', async () => {
  const provers = [
    ...(await supportedForms()).map((field) => ['native', field]),
    ['wasm', ''],
    ['snarkjs', ''],
  ]

  it.each(provers)('gives a proof that snarkjs accepts: %s %s', async (prover, field) => {
    vi.stubEnv('SOTTO_FIELD', field)
    const result = await proveFiles({ ...files, prover })
    expect(result.publicSignals).toEqual(publicSignals)
    expect(await groth16.verify(verificationKey, publicSignals, result.proof)).toBe(true)
    expect(await groth16.verify(verificationKey, ['1'], result.proof)).toBe(false)
  })

  it('is not trusted for verifying, since its gamma equals its delta', async () => {
    const { proof } = await groth16.prove(readFileSync(files.zkey), readFileSync(files.witness))
    await expect(
      verifyProof({
        verificationKey,
        proof: fromSnarkjsProof(proof),
        publicSignals: publicSignals.map(BigInt),
      }),
    ).rejects.toMatchObject({
      code: 'VERIFICATION_KEY_INVALID',
      message: expect.stringContaining('gamma equals delta'),
    })
  })
})
