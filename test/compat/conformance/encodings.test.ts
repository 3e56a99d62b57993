import { seedFromMnemonic, toHex } from '@sotto/protocol/internal'
import { expect, test } from 'vitest'
import { decodeWords } from '../../../packages/protocol/src/bech32m.js'
import { readVector } from './vectors.js'

test.each(readVector('bip39', 'vectors.json').english)('BIP-39: entropy %s', (_, mnemonic, seed) => {
  expect(toHex(seedFromMnemonic(mnemonic, 'TREZOR'))).toBe(`0x${seed}`)
})

const { valid, invalid } = readVector('bech32', 'fixtures.json').bech32m

test.each(valid)('bech32m accepts $string', ({ string, prefix, words }) => {
  expect(decodeWords(string)).toEqual({ prefix: prefix.toLowerCase(), words })
})

// BIP-350's limit of 90 characters is shorter than an address, so the vectors are read under that limit here.
test.each(invalid.filter(({ string, stringHex }) => string ?? stringHex))(
  'bech32m refuses: $exception',
  (vector) => {
    expect(
      decodeWords(vector.string ?? Buffer.from(vector.stringHex, 'hex').toString('latin1'), 90),
    ).toBeUndefined()
  },
)
