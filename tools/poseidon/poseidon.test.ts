import { startDevnet } from '@sotto/sdk/testing'
import fc from 'fast-check'
import { poseidon2, poseidon4 } from 'poseidon-lite'
import { concat, toHex } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { Fr } from './parameters.js'

const { client, deployment, stop } = await startDevnet()
afterAll(stop)

async function hashOnChain(inputs: bigint[]) {
  const to = deployment.contracts[`Poseidon${inputs.length}`]
  const { data } = await client.call({ to, data: concat(inputs.map((input) => toHex(input, { size: 32 }))) })
  return BigInt(data!)
}

// The values that circomlib's own tests expect.
test("gives circomlib's known hashes", async () => {
  expect(await hashOnChain([1n, 2n])).toBe(
    0x115cc0f5e7d690413df64c6b9662e9cf2a3617f2743245519e19607a4417189an,
  )
  expect(await hashOnChain([1n, 2n, 3n, 4n])).toBe(
    0x299c867db6c1fdd79dcefa40e4510b9837e60ebb1ce0663dbaa525df65250465n,
  )
})

const word = fc.oneof(
  fc.constantFrom(0n, 1n, Fr.ORDER - 1n, Fr.ORDER, Fr.ORDER + 1n, 2n ** 256n - 1n),
  fc.bigInt(0n, 2n ** 256n - 1n),
)

test.each([
  [2, poseidon2],
  [4, poseidon4],
])('arity %i equals the plain permutation on any words, taken modulo r', async (arity, reference) => {
  const words = fc.array(word, { minLength: arity, maxLength: arity })
  const property = fc.asyncProperty(words, async (inputs) => {
    expect(await hashOnChain(inputs)).toBe(reference(inputs.map((input) => input % Fr.ORDER)))
  })
  await fc.assert(property, { seed: 1, numRuns: 500 })
})
