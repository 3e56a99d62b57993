import {
  addressAt,
  decodeAddress,
  encodeAddress,
  encodeIncomingKey,
  encodeViewingKey,
  FIELD_ORDER,
  keysFromSeed,
  keysFromViewingKey,
  parseAddress,
} from '@sotto/protocol/internal'
import fc from 'fast-check'
import { getAddress } from 'viem'
import { expect, test } from 'vitest'
import { decodeBech32m, encodeBech32m } from '../../../packages/protocol/src/bech32m.js'
import { parseRecipient } from '../../../packages/sdk/src/base/parseRecipient.js'
import { anyText, bytes, damagedBytes, damagedText, holds, outcomesOf, placeIn } from './fuzz.fixture.js'

const keys = keysFromSeed(new Uint8Array(32).fill(1))
const address = addressAt(keys)

/** A stranger can give any bytes a right checksum. */
const forged = (text, prefix, length) =>
  fc
    .oneof(damagedBytes(decodeBech32m(text, { prefix, length })), bytes(length), bytes(0, length))
    .map((payload) => encodeBech32m(prefix, payload))

test('reads back every address, however it was pasted', () => {
  const parts = fc.record({
    diversifier: bytes(11),
    ownerKey: fc.bigInt({ min: 1n, max: FIELD_ORDER - 1n }),
    encryptionKey: bytes(31).map((low) => Uint8Array.of(...low, 0x40)),
  })
  const gap = fc.constantFrom('', ' ', '\r\n', '\u200b', '\u00ad', '\u00a0')
  holds(200, parts, fc.nat(134), gap, fc.boolean(), (written, at, inserted, isUpper) => {
    const text = encodeAddress(written)
    const pasted = text.slice(0, at) + inserted + text.slice(at)
    expect(decodeAddress(isUpper ? pasted.toUpperCase() : pasted)).toEqual(written)
  })
})

test('any bytes under a right checksum are an address with one spelling, or are refused', () => {
  const isOnlySpelling = (read, text) => expect(read).toBe(text)
  expect(outcomesOf(300, forged(address, 'sotto', 75), parseAddress, isOnlySpelling)).toEqual([
    'INVALID_ADDRESS',
    'read',
  ])
})

test.each([
  ['private', address, ['INVALID_ADDRESS', 'RECIPIENT_INVALID', 'read']],
  ['public', getAddress(`0x${'abcdef12'.repeat(5)}`), ['RECIPIENT_INVALID', 'read']],
])('a damaged %s recipient never becomes another', (kind, address, outcomes) => {
  const mistyped = fc
    .tuple(placeIn(address.length - 1), fc.constantFrom(...'023acdef'))
    .map(([at, character]) => [...address].with(at, character).join(''))
  const isSame = (recipient) => expect(recipient).toEqual({ kind, address })
  expect(outcomesOf(500, fc.oneof(damagedText(address), mistyped, anyText), parseRecipient, isSame)).toEqual(
    outcomes,
  )
})

test.each([
  ['sottoivk', 64, encodeIncomingKey],
  ['sottofvk', 160, encodeViewingKey],
])('a damaged or forged %s key is read as it is written, or refused', (prefix, length, encode) => {
  const key = encode(keys)
  const inputs = fc.oneof(damagedText(key), forged(key, prefix, length), anyText)
  const isAsWritten = (read, text) => expect([key, text]).toContain(encode(read))
  expect(outcomesOf(200, inputs, keysFromViewingKey, isAsWritten)).toEqual(['INVALID_VIEWING_KEY', 'read'])
})
