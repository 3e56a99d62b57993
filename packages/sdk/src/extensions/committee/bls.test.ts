import { bls12_381 } from '@noble/curves/bls12-381.js'
import { hexToBytes } from 'viem'
import { expect, test } from 'vitest'
import * as bls from './bls.js'

const [a, b] = [11n, 22n]
const message = '0x1234'

test("derives EIP-2333's first master key", () => {
  const seed = hexToBytes(
    '0xc55257c360c07c72029aebc1b53c05ed0362ada38ead3e3e9efa3708e53495531f09a6987599d18264c1e1c92f2cf141630c7a3c4ab7c81b2f001698e7463b04',
  )
  expect(bls.deriveSecretKey(seed)).toBe(
    6083874454709270928345386274498605044986640685124978867557563392430687146096n,
  )
})

test('a rogue key forges an aggregate, and cannot prove possession', () => {
  const rogue = bls.getPublicKey(bls12_381.fields.Fr.sub(b, a))
  const publicKeys = [bls.getPublicKey(a), rogue]
  expect(bls.verifyAggregate({ publicKeys, message, signature: bls.sign(b, message) })).toBe(true)
  expect(bls.verifyPossession(rogue, bls.provePossession(b))).toBe(false)
  expect(bls.verifyPossession(bls.getPublicKey(b), bls.provePossession(b))).toBe(true)
})

test('a signature on a key is not a proof of possession', () => {
  expect(bls.verifyPossession(bls.getPublicKey(a), bls.sign(a, bls.getPublicKey(a)))).toBe(false)
})

test('two bad signatures do not cancel in a batch', () => {
  const batch = (shift) => [
    { publicKey: bls.getPublicKey(a), message, signature: bls.sign(a + shift, message) },
    { publicKey: bls.getPublicKey(b), message, signature: bls.sign(b - shift, message) },
  ]
  expect(bls.verifyBatch(batch(0n))).toBe(true)
  expect(bls.verifyBatch(batch(1n))).toBe(false)
  expect(bls.verifyBatch([])).toBe(false)
})

test("compresses back from the precompiles' form", () => {
  const [publicKey, signature] = [bls.getPublicKey(a), bls.sign(a, message)]
  expect(bls.compressPublicKey(bls.expandPublicKey(publicKey))).toBe(publicKey)
  expect(bls.compressSignature(bls.expandSignature(signature))).toBe(signature)
})
