// A document's hash is that of its envelope, which is small. So a swap shows before any content is read.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js'
import { utf8ToBytes } from '@noble/hashes/utils.js'
import { derive, fromHex, type Hex, type TaskOptions, toHex } from '@sotto/protocol/internal'
import * as z from 'zod/mini'
import { lowerHex } from '../../base/fieldSchemas.js'
import { canonicalJson } from './canonicalJson.js'
import { errors } from './errors.js'
import { parseRecord } from './parseRecord.js'
import { collect, type DocumentStore, hashOf, parseDocumentHash } from './store.js'

export const MAX_READERS = 128
const MAX_ENVELOPE_BYTES = 65_536
const DETAILS_STEP = 256

const bytesSchema = lowerHex(1, Infinity)

const envelopeSchema = z.object({
  version: z.literal(1),
  /** The hash under which the encrypted content is stored. */
  content: lowerHex(32),
  sealedSize: z.int().check(z.nonnegative()),
  /** An AEAD can be made to open under two keys, which would show two readers two documents. */
  keyCommitment: lowerHex(32),
  details: bytesSchema,
  keys: z.array(bytesSchema).check(z.maxLength(MAX_READERS)),
})

export type Envelope = z.infer<typeof envelopeSchema>

const detailsSchema = z.object({
  name: z.optional(z.string().check(z.maxLength(255))),
  mediaType: z.string().check(z.maxLength(255)),
})

/** As the sealer wrote them: a stranger's text, never to be used as a path. */
export type DocumentDetails = z.infer<typeof detailsSchema>

export const commitToKey = (key: Uint8Array, content: Hex): Hex =>
  toHex(derive('document/commitment', key, fromHex(content)).subarray(0, 32))

/** Safe with a fixed nonce, as each derived key encrypts one message. */
export const oneTimeCipher = (label: string, ...secret: Uint8Array[]): ReturnType<typeof chacha20poly1305> =>
  chacha20poly1305(derive(`document/${label}`, ...secret).subarray(0, 32), new Uint8Array(12))

export function encryptDetails(key: Uint8Array, details: DocumentDetails): Hex {
  if (!detailsSchema.safeParse(details).success) {
    throw errors.DOCUMENT_INVALID("A document's name and media type are at most 255 characters each.")
  }
  const text = utf8ToBytes(canonicalJson(details))
  const padded = new Uint8Array(Math.ceil(text.length / DETAILS_STEP) * DETAILS_STEP).fill(0x20)
  padded.set(text)
  return toHex(oneTimeCipher('details', key).encrypt(padded))
}

export function decryptDetails(key: Uint8Array, { details }: Envelope): DocumentDetails {
  try {
    return detailsSchema.parse(parseRecord(oneTimeCipher('details', key).decrypt(fromHex(details))))
  } catch {
    throw errors.DOCUMENT_INVALID("The document's details are malformed.")
  }
}

export type DocumentLocation = TaskOptions & { store: DocumentStore; hash: Hex }

export async function getEnvelope({ store, hash: text, signal }: DocumentLocation): Promise<Envelope> {
  const hash = parseDocumentHash(text)
  const bytes = await collect(await store.get(hash, { signal }), MAX_ENVELOPE_BYTES)
  if (!bytes || hashOf(bytes) !== hash) {
    throw errors.DOCUMENT_HASH_MISMATCH(`What the store holds as ${hash} is not that document.`, { hash })
  }
  try {
    return envelopeSchema.parse(parseRecord(bytes))
  } catch {
    throw errors.DOCUMENT_INVALID(`${hash} is not a sealed document of version 1.`, { hash })
  }
}
