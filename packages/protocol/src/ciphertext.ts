import { chacha20 } from '@noble/ciphers/chacha.js'
import { ATTACHMENT_SIZES } from './attachment.js'
import { toWord } from './bytes.js'
import { derive } from './derive.js'

/** Where each field of a note's ciphertext starts. docs/protocol.md gives the layout. */
export const OFFSET = { viewTag: 32, body: 33, recovery: 102, sizeClass: 184, attachment: 185 } as const

/** The ephemeral key and the view tag: all that a scan reads of somebody else's note. */
export const SCAN_BYTES = OFFSET.body

export const NONCE = { body: new Uint8Array(12), attachment: new Uint8Array(12).fill(1, 11) } as const

const AEAD_TAG_BYTES = 16

export const ephemeralSecretOf = (ownerKey: bigint, noteSeed: Uint8Array): Uint8Array =>
  derive('ephemeral', toWord(ownerKey), noteSeed).slice(0, 32)

export function noteKeyOf(
  shared: Uint8Array,
  ephemeralKey: Uint8Array,
): { key: Uint8Array; viewTag: number } {
  const bytes = derive('note', shared, ephemeralKey)
  return { key: bytes.slice(0, 32), viewTag: bytes[32]! }
}

/** Encrypts or decrypts the sender's part. Recomputing the note authenticates it, so it carries no tag. */
export const applyRecoveryStream = (
  ovk: Uint8Array,
  ephemeralKey: Uint8Array,
  data: Uint8Array,
): Uint8Array => chacha20(derive('recovery', ovk, ephemeralKey).slice(0, 32), NONCE.body, data)

/** Where the ciphertext that begins at `start` ends, or nothing if it is malformed. */
export function ciphertextEnd(joined: Uint8Array, start: number): number | undefined {
  const size = ATTACHMENT_SIZES[joined[start + OFFSET.sizeClass] ?? -1]
  if (size === undefined) return undefined
  const end = start + OFFSET.attachment + (size === 0 ? 0 : size + AEAD_TAG_BYTES)
  return end > joined.length ? undefined : end
}

/** Cuts joined ciphertexts into at most `count`. It stops at the first malformed one. */
export function splitCiphertexts(joined: Uint8Array, count: number): Uint8Array[] {
  const ciphertexts: Uint8Array[] = []
  for (let start = 0; ciphertexts.length < count; ) {
    const end = ciphertextEnd(joined, start)
    if (end === undefined) break
    ciphertexts.push(joined.subarray(start, end))
    start = end
  }
  return ciphertexts
}
