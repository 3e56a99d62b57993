import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { x25519 } from '@noble/curves/ed25519.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { addressAt, decodeAddress, encodeAddress } from './address.js'
import { NONCE, noteKeyOf, OFFSET, splitCiphertexts } from './ciphertext.js'
import { decryptNote, noteOpener, openNote, recoverNote } from './decryptNote.js'
import { encryptNote } from './encryptNote.js'
import { keysOf, thrownBy } from './keys.fixture.js'
import { commitmentOf, MAX_VALUE } from './note.js'

const [payer, payee, stranger] = ['payer', 'payee', 'stranger'].map(keysOf)
const to = addressAt(payee, 3)
const noteSeed = new Uint8Array(16).fill(1)
const base = { to, assetId: 1n, value: 25n, noteSeed, keys: payer, memo: 'Café ☕' }
const sent = encryptNote(base)
const signedBy = (sender) => ({ ...encryptNote({ ...base, sender, firstNullifier: 9n }), firstNullifier: 9n })

test('the recipient, the sender and the holder of a receipt read the same note, and a stranger none', () => {
  const expected = { note: sent.note, to, noteSeed, memo: 'Café ☕' }
  expect(decryptNote(payee, sent)).toEqual(expected)
  expect(recoverNote(payer.ovk, sent)).toEqual(expected)
  expect(openNote({ to, noteSeed }, sent)).toEqual(expected)
  expect([decryptNote(stranger, sent), recoverNote(stranger.ovk, sent)]).toEqual([undefined, undefined])
})

test("one opener reads notes to several of a wallet's addresses", () => {
  const addresses = [to, addressAt(payee, 4), to]
  const open = noteOpener(payee)
  expect(addresses.map((each) => open(encryptNote({ ...base, to: each }))?.to)).toEqual(addresses)
})

test("a ciphertext's length shows only its memo's size class", () => {
  const lengthWith = (count) => encryptNote({ ...base, memo: 'x'.repeat(count) }).ciphertext.length
  expect([0, 1, 61, 62, 253, 1021].map(lengthWith)).toEqual([185, 265, 265, 457, 457, 1225])
  expect(thrownBy(() => lengthWith(1022)).code).toBe('ATTACHMENT_TOO_LARGE')
})

test('ignores a ciphertext that lies about its value', () => {
  expect(
    decryptNote(payee, { ...sent, commitment: commitmentOf({ ...sent.note, value: 1n }) }),
  ).toBeUndefined()
})

test("takes a deposit's asset and value from the vault", () => {
  const deposited = { assetId: 7n, value: 24n }
  const commitment = commitmentOf({ ...sent.note, ...deposited })
  expect(decryptNote(payee, { ...sent, commitment, deposited }).note).toMatchObject(deposited)
})

test('ignores a note that mixes two of its addresses, which would tell the sender that they are one wallet', () => {
  const other = decodeAddress(addressAt(payee, 4))
  const keyOf = ({ ciphertext }) =>
    noteKeyOf(x25519.scalarMult(payee.ivk, ciphertext.subarray(0, 32)), ciphertext.subarray(0, 32)).key
  const body = chacha20poly1305(keyOf(sent), NONCE.body).decrypt(
    sent.ciphertext.subarray(OFFSET.body, OFFSET.recovery),
  )
  const probe = encryptNote({ ...base, to: encodeAddress(other) })
  probe.ciphertext.set(chacha20poly1305(keyOf(probe), NONCE.body).encrypt(body), OFFSET.body)
  expect(decryptNote(payee, { ciphertext: probe.ciphertext, commitment: sent.commitment })).toBeUndefined()
})

test('ignores an ephemeral key of small order', () => {
  expect(decryptNote(payee, { ...sent, ciphertext: sent.ciphertext.slice().fill(0, 0, 32) })).toBeUndefined()
})

test('shows a sender only if the note proves it', () => {
  for (let index = 0; index < 4; index++) {
    const sender = addressAt(payer, index)
    expect(decryptNote(payee, signedBy(sender)).sender).toBe(sender)
  }
  const forged = decryptNote(payee, signedBy(addressAt(stranger)))
  expect([forged.sender, forged.memo]).toEqual([undefined, base.memo])
})

test('shows no sender for a copy of a signed note in another joinsplit, or in a deposit', () => {
  const signed = signedBy(addressAt(payer))
  for (const place of [{ firstNullifier: 10n }, { firstNullifier: undefined, deposited: signed.note }]) {
    const copy = decryptNote(payee, { ...signed, ...place })
    expect([copy.sender, copy.memo]).toEqual([undefined, base.memo])
  }
})

test('a sender recovers its deposit, and not a larger one or a transfer that was copied into one', () => {
  const depositedAs = (encrypted, value) => {
    const deposited = { assetId: 1n, value }
    const commitment = commitmentOf({ ...encrypted.note, ...deposited })
    return recoverNote(payer.ovk, { ...encrypted, commitment, deposited })?.note.value
  }
  const deposit = encryptNote({ ...base, assetId: 0n })
  expect([24n, 25n, 26n].map((value) => depositedAs(deposit, value))).toEqual([24n, 25n, undefined])
  expect(depositedAs(sent, 25n)).toBeUndefined()
})

test('refuses a value that would spill into the asset', () => {
  expect(encryptNote({ ...base, value: MAX_VALUE }).note.value).toBe(MAX_VALUE)
  expect(thrownBy(() => encryptNote({ ...base, value: MAX_VALUE + 1n })).code).toBe('VALUE_OUT_OF_RANGE')
})

test('a damaged ciphertext gives the true note or none, and never an error', () => {
  const damage = fc.tuple(fc.nat(sent.ciphertext.length - 1), fc.integer({ min: 1, max: 255 }), fc.nat(300))
  fc.assert(
    fc.property(damage, ([at, flip, length]) => {
      const bytes = sent.ciphertext.with(at, sent.ciphertext[at] ^ flip).subarray(0, length + 100)
      for (const ciphertext of splitCiphertexts(bytes, 2)) {
        const read = decryptNote(payee, { ...sent, ciphertext })
        expect([undefined, base.memo]).toContain(read?.memo)
        expect(read?.note ?? sent.note).toEqual(sent.note)
      }
    }),
    { seed: 2, numRuns: 200 },
  )
})
