import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import { SUBGROUP_ORDER } from './babyjub.js'
import { keysOf } from './keys.fixture.js'
import { signMessage, verifySignature } from './signature.js'

// Its ES module build does not load in Node.
const verifyAsCircomlib = createRequire(import.meta.url)('@zk-kit/eddsa-poseidon').verifySignature

const { spendKey, spendPublicKey: key } = keysOf('payer')
const signature = signMessage(spendKey, 42n)

test("a signature is circomlib's EdDSA-Poseidon", () => {
  const asCircomlib = { R8: [signature.r.x, signature.r.y], S: signature.s }
  expect([42n, 43n].map((message) => verifyAsCircomlib(message, asCircomlib, [key.x, key.y]))).toEqual([
    true,
    false,
  ])
})

test('refuses another message, another key, a shifted scalar and a key of small order', () => {
  expect(verifySignature(key, 42n, signature)).toBe(true)
  expect(verifySignature(key, 43n, signature)).toBe(false)
  expect(verifySignature(keysOf('payee').spendPublicKey, 42n, signature)).toBe(false)
  expect(verifySignature(key, 42n, { ...signature, s: signature.s + SUBGROUP_ORDER })).toBe(false)
  expect(verifySignature({ x: 0n, y: 1n }, 42n, { r: key, s: spendKey })).toBe(false)
})
