import { sha256 } from '@noble/hashes/sha2.js'
import { type Hex, type TaskOptions, toHex } from '@sotto/protocol/internal'
import { quoteText, withoutInvisibles } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

/** Keeps bytes under their SHA-256. Readers check what it returns, so it need not be trusted. */
export type DocumentStore = {
  /** Keeps nothing unless `body` hashes to `hash`. */
  put(hash: Hex, body: Bytes, options?: TaskOptions): Promise<{ size: number; created: boolean }>
  get(hash: Hex, options?: TaskOptions): Promise<AsyncIterable<Uint8Array>>
}

export const hashOf = (bytes: Uint8Array): Hex => toHex(sha256(bytes))

/** Reads a hash as people paste it. The result is safe in a path or a URL. */
export function parseDocumentHash(text: string): Hex {
  const digits = withoutInvisibles(text).toLowerCase().replace(/^0x/, '')
  if (!/^[0-9a-f]{64}$/.test(digits)) {
    throw errors.DOCUMENT_INVALID(`${quoteText(text)} is not a document's hash, which has 64 hex digits.`)
  }
  return `0x${digits}`
}

/** Undefined beyond `limit` bytes. */
export async function collect(body: Bytes, limit: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const pieces: Uint8Array[] = []
  let size = 0
  for await (const piece of body) {
    size += piece.length
    if (size > limit) return undefined
    pieces.push(piece.slice())
  }
  return new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer())
}

/** Not every browser can iterate over a stream. */
export async function* readStream(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader()
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value
  } finally {
    await reader.cancel().catch(() => {})
  }
}
