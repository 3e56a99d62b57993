import { ED25519_TORSION_SUBGROUP, ed25519 } from '@noble/curves/ed25519.js'
import { bech32m } from '@scure/base'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  addressAt,
  addressToBytes,
  decodeAddress,
  encodeAddress,
  isOwnAddress,
  parseAddress,
} from './address.js'
import { FIELD_ORDER } from './field.js'
import { keysOf, thrownBy } from './keys.fixture.js'
import { encodeIncomingKey, encodeViewingKey, keysFromViewingKey } from './viewingKey.js'

const keys = keysOf('payee')
const address = addressAt(keys)
const parts = decodeAddress(address)
const refusal = (text) => thrownBy(() => decodeAddress(text)).message

test('reads an address in capitals, or wrapped in spaces and invisible characters', () => {
  const broken = `\u200b ${address.slice(0, 60)}\n${address.slice(60)}\u00a0\ufeff`
  expect([address.toUpperCase(), broken].map(parseAddress)).toEqual([address, address])
})

test('names a wrong character, a cut address and a later version', () => {
  expect(refusal(`${address.slice(0, -1)}${address.endsWith('q') ? 'p' : 'q'}`)).toMatch('checksum')
  expect(refusal(address.slice(0, -1))).toMatch('133 characters, not 134')
  expect(refusal('0x1000000000000000000000000000000000000001')).toMatch('does not start with "sotto1"')
  const later = bech32m.encode('sotto', bech32m.toWords(Uint8Array.of(2, ...addressToBytes(parts))), false)
  expect(refusal(later)).toMatch('version 2')
})

test('refuses every encryption key of small order, and an owner key beyond the field', () => {
  const { Fp } = ed25519.Point
  const ys = ED25519_TORSION_SUBGROUP.map((hex) => ed25519.Point.fromHex(hex).y).filter((y) => y !== 1n)
  for (const u of [...ys.map((y) => Fp.div(1n + y, Fp.sub(1n, y))), Fp.ORDER - 1n])
    expect(refusal(encodeAddress({ ...parts, encryptionKey: Fp.toBytes(u) }))).toMatch('would hide nothing')
  expect(refusal(encodeAddress({ ...parts, ownerKey: FIELD_ORDER }))).toMatch('out of range')
})

test('keeps an owner key with leading zero bytes', () => {
  expect(decodeAddress(encodeAddress({ ...parts, ownerKey: 5n })).ownerKey).toBe(5n)
})

test("two addresses of a wallet share no part, and one with another's encryption key is not its own", () => {
  const second = decodeAddress(addressAt(keys, 1))
  for (const part of Object.keys(parts)) expect(second[part]).not.toEqual(parts[part])
  expect(isOwnAddress(keys, encodeAddress(second))).toBe(true)
  expect(isOwnAddress(keys, encodeAddress({ ...parts, encryptionKey: second.encryptionKey }))).toBe(false)
})

test('viewing keys carry their level of access and no more', () => {
  const { spendKey: _, ...viewing } = keys
  expect(keysFromViewingKey(encodeViewingKey(keys).toUpperCase())).toEqual(viewing)
  expect(keysFromViewingKey(encodeIncomingKey(keys))).toEqual({ account: keys.account, ivk: keys.ivk })
})

test('an error never repeats a mistyped viewing key', () => {
  const key = encodeViewingKey(keys)
  const error = thrownBy(() => keysFromViewingKey(key.slice(0, -1)))
  expect(error.code).toBe('INVALID_VIEWING_KEY')
  expect(JSON.stringify([error.message, error.facts, error.cause])).not.toContain(key.slice(12, 30))
})

test('any edit to an address is refused as an invalid address', () => {
  const edits = fc.tuple(fc.nat(address.length - 1), fc.nat(3), fc.stringMatching(/^[a-z0-9]{0,3}$/))
  fc.assert(
    fc.property(edits, ([at, removed, inserted]) => {
      const edited = address.slice(0, at) + inserted + address.slice(at + removed)
      fc.pre(edited !== address)
      expect(thrownBy(() => decodeAddress(edited)).code).toBe('INVALID_ADDRESS')
    }),
    { seed: 1, numRuns: 500 },
  )
})
