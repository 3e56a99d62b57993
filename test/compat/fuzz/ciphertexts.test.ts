import {
  addressAt,
  concatBytes,
  decryptNote,
  encodeAttachment,
  encryptNote,
  keysFromSeed,
  openNote,
  recoverNote,
  splitCiphertexts,
} from '@sotto/protocol/internal'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeAttachment } from '../../../packages/protocol/src/attachment.js'
import { anyText, bytes, damagedBytes, hex, holds, uint } from './fuzz.fixture.js'

const [payer, payee] = [1, 2].map((byte) => keysFromSeed(new Uint8Array(32).fill(byte)))
const to = addressAt(payee)

const attachments = fc.record(
  { memo: anyText.filter(Boolean), document: hex(32), data: hex(1, 700) },
  { requiredKeys: [], noNullPrototype: true },
)

const readersOf = (published, noteSeed) => [
  decryptNote(payee, published),
  recoverNote(payer.ovk, published),
  openNote({ to, noteSeed }, published),
]

test('its recipient, its sender and a receipt read back every note', () => {
  holds(10, uint(80), uint(128), bytes(16), attachments, (assetId, value, noteSeed, attachment) => {
    const sent = encryptNote({ to, assetId, value, noteSeed, keys: payer, ...attachment })
    const note = { ...sent.note, assetId, value }
    expect(readersOf(sent, noteSeed)).toEqual(Array(3).fill({ note, to, noteSeed, ...attachment }))
  })
})

test('each reader of a damaged or arbitrary ciphertext gets the true note or none', () => {
  const noteSeed = new Uint8Array(16)
  const sent = encryptNote({ to, assetId: 1n, value: 25n, noteSeed, keys: payer, memo: 'Rent' })
  const bare = { note: sent.note, to, noteSeed }
  holds(40, fc.oneof(damagedBytes(sent.ciphertext), bytes(0, 300)), (ciphertext) => {
    for (const read of readersOf({ ...sent, ciphertext }, noteSeed))
      expect([undefined, bare, { ...bare, memo: 'Rent' }]).toContainEqual(read)
  })
})

test('reads back every attachment under any padding', () => {
  holds(100, attachments, fc.nat(64), (attachment, padding) => {
    expect(decodeAttachment(concatBytes(encodeAttachment(attachment), new Uint8Array(padding)))).toEqual(
      attachment,
    )
  })
})

test('a damaged attachment never gives a document hash of another length', () => {
  const whole = encodeAttachment({ memo: 'Rent', document: `0x${'00'.repeat(32)}`, data: '0x03' })
  holds(1000, fc.oneof(damagedBytes(whole), bytes(0, 64)), (padded) => {
    expect([undefined, 66]).toContain(decodeAttachment(padded).document?.length)
  })
})

test('cuts any bytes into whole ciphertexts, in order, and no more than were asked for', () => {
  const pieces = fc.tuple(fc.nat(4), fc.nat(1300)).map(([byte, length]) => new Uint8Array(length).fill(byte))
  holds(300, fc.array(pieces, { maxLength: 4 }), fc.nat(4), (parts, count) => {
    const joined = Buffer.concat(parts)
    const cut = splitCiphertexts(joined, count)
    expect(cut.length).toBeLessThanOrEqual(count)
    for (const { length, 184: sizeClass } of cut) expect(length).toBe([185, 265, 457, 1225][sizeClass])
    expect(joined.indexOf(Buffer.concat(cut))).toBe(0)
  })
})
