import { sha256 } from '@noble/hashes/sha2.js'
import { utf8ToBytes } from '@noble/hashes/utils.js'
import {
  decodeAddress,
  type Hex,
  isError,
  randomBytes,
  type TaskOptions,
  toHex,
} from '@sotto/protocol/internal'
import { canonicalJson } from './canonicalJson.js'
import { encryptContent, plaintextSize } from './content.js'
import { commitToKey, type Envelope, encryptDetails, MAX_READERS } from './envelope.js'
import { errors } from './errors.js'
import { checkRecordSize } from './parseRecord.js'
import { type Bytes, type DocumentStore, hashOf, readStream } from './store.js'
import { type Reader, wrapKey } from './wrappedKey.js'

export const RECORD_MEDIA_TYPE = 'application/json'

type SealParameters = TaskOptions & {
  store: DocumentStore
  /** The key is kept nowhere else, so include yourself if you will read or share the document. */
  readers: readonly Reader[]
  name?: string
}

export type SealDocumentParameters = SealParameters & {
  /** A function must give the same bytes twice: the first reading finds the hash, and the second is stored. */
  content: Uint8Array | Blob | (() => Bytes)
  mediaType?: string
}

export type SealedDocument = { hash: Hex; size: number }

/** Encrypts content of any size under a fresh key, in constant memory, and stores it. */
export async function sealDocument(parameters: SealDocumentParameters): Promise<SealedDocument> {
  const { store, readers, name, content, mediaType = 'application/octet-stream', signal } = parameters
  if (readers.length === 0 || readers.length > MAX_READERS) {
    throw errors.DOCUMENT_INVALID(
      `A document is sealed for 1 to ${MAX_READERS} readers, not ${readers.length}.`,
      undefined,
      {
        hint: 'Name at least one reader. More can be added later.',
      },
    )
  }
  for (const reader of readers) if (typeof reader === 'string') decodeAddress(reader)

  const key = randomBytes(32)
  const hasher = sha256.create()
  let sealedSize = 0
  for await (const chunk of encryptContent(key, read(content, 'Sealing the document', parameters))) {
    hasher.update(chunk)
    sealedSize += chunk.length
  }
  const contentHash = toHex(hasher.digest())
  const size = plaintextSize(sealedSize)
  const envelope: Envelope = {
    version: 1,
    content: contentHash,
    sealedSize,
    keyCommitment: commitToKey(key, contentHash),
    details: encryptDetails(key, { name, mediaType }),
    keys: readers.map((reader) => wrapKey(key, contentHash, reader)),
  }

  // The first encryption left this function only as a hash, so a changed file does not reuse a nonce in public.
  const ciphertext = encryptContent(key, read(content, 'Storing the document', parameters, size))
  await store.put(contentHash, ciphertext, { signal }).catch((cause) => {
    if (!isError(cause, 'DOCUMENT_HASH_MISMATCH')) throw cause
    throw errors.DOCUMENT_CHANGED(
      'The content changed while it was being sealed.',
      {},
      { cause, hint: 'Seal it again.' },
    )
  })
  const bytes = utf8ToBytes(canonicalJson(envelope))
  await store.put(hashOf(bytes), [bytes], { signal })
  return { hash: hashOf(bytes), size }
}

export type SealRecordParameters = SealParameters & { record: unknown }

/** Seals a JSON value in its RFC 8785 canonical form. */
export async function sealRecord({ record, ...parameters }: SealRecordParameters): Promise<SealedDocument> {
  const content = utf8ToBytes(canonicalJson(record))
  checkRecordSize(content.length)
  return sealDocument({ ...parameters, content, mediaType: RECORD_MEDIA_TYPE })
}

async function* read(
  content: SealDocumentParameters['content'],
  message: string,
  { onProgress, signal }: TaskOptions,
  total?: number,
): AsyncGenerator<Uint8Array> {
  const pieces =
    typeof content === 'function'
      ? content()
      : content instanceof Blob
        ? readStream(content.stream())
        : [content]
  let done = 0
  for await (const piece of pieces) {
    signal?.throwIfAborted()
    done += piece.length
    onProgress?.({ step: 'seal', message, done, total })
    yield piece
  }
}
