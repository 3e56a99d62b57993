import { readdirSync } from 'node:fs'
import { bls } from '@sotto/sdk/committee'
import { numberToHex, stringToHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { readVector, vectorPath } from './vectors.js'

const SUITE = 'bls12-381-pop'

// The vectors write a refusal as null or false.
function orRefusal(refusal, run) {
  try {
    return run()
  } catch (error) {
    if (error.code !== 'BLS_INPUT_INVALID') throw error
    return refusal
  }
}

const zip = ({ pubkeys, messages, signatures = [] }) =>
  pubkeys.map((publicKey, i) => ({ publicKey, message: messages[i], signature: signatures[i] }))

const coordinate = ({ c0, c1 }) => [c0, c1].map((part) => numberToHex(part, { size: 48 })).join(',')

const handlers = {
  sign: ({ privkey, message }) => orRefusal(null, () => bls.sign(BigInt(privkey), message)),
  verify: ({ pubkey, message, signature }) => bls.verify({ publicKey: pubkey, message, signature }),
  aggregate: (signatures) => orRefusal(null, () => bls.aggregate(signatures)),
  fast_aggregate_verify: ({ pubkeys, message, signature }) =>
    bls.verifyAggregate({ publicKeys: pubkeys, message, signature }),
  aggregate_verify: (input) => bls.verifyAggregateMessages(zip(input), input.signature),
  batch_verify: (input) => bls.verifyBatch(zip(input)),
  deserialization_G1: ({ pubkey }) =>
    orRefusal(false, () => bls.expandPublicKey(`0x${pubkey}`).length === 258),
  deserialization_G2: ({ signature }) =>
    orRefusal(false, () => bls.expandSignature(`0x${signature}`).length === 514),
  hash_to_G2: ({ msg }) => {
    const { x, y } = bls
      .hashToG2(stringToHex(msg), 'QUUX-V01-CS02-with-BLS12381G2_XMD:SHA-256_SSWU_RO_')
      .toAffine()
    return { x: coordinate(x), y: coordinate(y) }
  },
}

describe.each(Object.keys(handlers))('BLS12-381 %s', (folder) => {
  test.each(readdirSync(vectorPath(SUITE, folder)))('%s', (file) => {
    const { input, output } = readVector(SUITE, folder, file)
    expect(handlers[folder](input)).toEqual(output)
  })
})
