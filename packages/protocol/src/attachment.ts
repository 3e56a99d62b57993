import { byteReader, concatBytes, fromHex, type Hex, toBytes, toHex } from './bytes.js'
import { errors } from './errors.js'

/** The plaintext length of each size class. Only the class is public. */
export const ATTACHMENT_SIZES: readonly number[] = [0, 64, 256, 1024]

export type Attachment = {
  memo?: string
  /** The 32-byte hash of a document that the payment commits to. */
  document?: Hex
  /** Bytes for an application to interpret. */
  data?: Hex
}

/** An attachment's fields as they travel. `sender` is the sender's address and its proof. */
export type AttachmentFields = Attachment & { sender?: Hex }

/** What a proven sender adds: the field's header, the address and the signature. */
export const SENDER_FIELD_BYTES: number = 3 + 75 + 48

const TYPES = { memo: 1, sender: 2, document: 3, data: 4 } as const

/** The fields, without padding. */
export function encodeAttachment(fields: AttachmentFields): Uint8Array {
  const parts = (Object.keys(TYPES) as (keyof typeof TYPES)[]).flatMap((name) => {
    const value = fields[name]
    if (!value) return []
    const bytes = name === 'memo' ? new TextEncoder().encode(value) : fromHex(value as Hex)
    sizeClassOf(bytes.length + 3)
    return [Uint8Array.of(TYPES[name]), toBytes(bytes.length, 2), bytes]
  })
  return concatBytes(...parts)
}

export function sizeClassOf(length: number): number {
  const sizeClass = ATTACHMENT_SIZES.findIndex((size) => size >= length)
  if (sizeClass < 0)
    throw errors.ATTACHMENT_TOO_LARGE(`The memo and attached data take ${length} bytes; the limit is 1,024.`)
  return sizeClass
}

/** A stranger wrote these bytes, so a malformed attachment reads as an empty one. */
export function decodeAttachment(padded: Uint8Array): AttachmentFields {
  const fields: AttachmentFields = {}
  const reader = byteReader(padded, () => new RangeError())
  try {
    while (reader.remaining() > 0) {
      const type = reader.number(1)
      if (type === 0) break
      const bytes = reader.bytes(reader.number(2))
      if (type === TYPES.memo) fields.memo = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
      if (type === TYPES.sender) fields.sender = toHex(bytes)
      if (type === TYPES.document && bytes.length === 32) fields.document = toHex(bytes)
      if (type === TYPES.data) fields.data = toHex(bytes)
    }
    return fields
  } catch {
    return {}
  }
}
