import { createRequire } from 'node:module'
import { addressAt, isOwnAddress, keysFromViewingKey, parseAddress } from '@sotto/protocol'
import { createAuditorKeys, parseAuditorKey, parseAuditorSecret } from '@sotto/sdk/compliance'
import { expect, test } from 'vitest'
import { AUDITOR_SECRET, KEYS, PAYEE, PAYER } from './parties.fixture.js'
import { LATER, refusal, textOf } from './set.fixture.js'

const { bech32m } = createRequire(new URL('../../../packages/protocol/', import.meta.url))('@scure/base')

test('recovery words give the same addresses', () => {
  expect([addressAt(KEYS.payer), addressAt(KEYS.payee)]).toEqual([PAYER, PAYEE])
})

test("an address that was given out is still its wallet's", () => {
  const address = textOf('keys/address.txt')
  expect(parseAddress(address)).toBe(address)
  expect([KEYS.payer, KEYS.payee].map((keys) => isOwnAddress(keys, address))).toEqual([true, false])
})

test('reads both viewing keys', () => {
  const { spendKey: _, ...viewing } = KEYS.payer
  expect(keysFromViewingKey(textOf('keys/viewing-key.txt'))).toEqual(viewing)
  expect(keysFromViewingKey(textOf('keys/incoming-key.txt'))).toEqual({
    ivk: viewing.ivk,
    account: viewing.account,
  })
})

test.each([
  ['address', parseAddress, 'INVALID_ADDRESS'],
  ['viewing-key', keysFromViewingKey, 'INVALID_VIEWING_KEY'],
  ['incoming-key', keysFromViewingKey, 'INVALID_VIEWING_KEY'],
])('refuses a later %s', (name, read, code) => {
  const { prefix, words } = bech32m.decode(textOf(`keys/${name}.txt`), false)
  const later = bech32m.encode(prefix, bech32m.toWords(bech32m.fromWords(words).with(0, 2)), false)
  expect(() => read(later)).toThrow(refusal(code, 'it has version 2, and this release reads 1'))
})

test("reads an auditor's keys, and refuses a later secret", () => {
  const secret = textOf('keys/auditor-secret.txt')
  expect({
    secretKey: parseAuditorSecret(secret),
    publicKey: parseAuditorKey(textOf('keys/auditor-key.txt')),
  }).toEqual(createAuditorKeys(AUDITOR_SECRET))
  expect(() => parseAuditorSecret(secret.replace('-1-', '-2-'))).toThrow(LATER)
})
