import { sha256 } from '@noble/hashes/sha2.js'
import { type Hex, type Point, type SottoAddress, toHex } from '@sotto/protocol/internal'
import { decryptContent, plaintextSize } from './content.js'
import {
  commitToKey,
  type DocumentDetails,
  type DocumentLocation,
  decryptDetails,
  type Envelope,
  getEnvelope,
} from './envelope.js'
import { errors } from './errors.js'
import { checkRecordSize, MAX_RECORD_BYTES, parseRecord } from './parseRecord.js'
import { collect } from './store.js'
import {
  type Reader,
  type ReaderKeys,
  readAuditorWrap,
  type UnwrappedKey,
  unwrapKey,
  wrapKey,
} from './wrappedKey.js'

type KeySources = DocumentLocation & {
  /** Keys that were wrapped after sealing, from `shareDocument` or the registry. */
  wrappedKeys?: readonly Hex[]
}

export type OpenDocumentParameters = KeySources & {
  keys: ReaderKeys
  /** Accept only a key for this address, so that the sealer cannot link it to the wallet's others. */
  sealedTo?: SottoAddress
}

export type OpenedDocument = DocumentDetails & {
  size: number
  /** Which of the wallet's addresses the key was wrapped for. */
  sealedTo?: SottoAddress
  /** Read once. The last checks come at its end, so act on none of it until the loop finishes. */
  content: AsyncIterable<Uint8Array>
}

/** Checks the envelope against `hash` and unwraps the key. The content is fetched as it is read. */
export async function openDocument(parameters: OpenDocumentParameters): Promise<OpenedDocument> {
  const { store, onProgress, signal } = parameters
  const { envelope, key, sealedTo } = await findKey(parameters)
  const size = plaintextSize(envelope.sealedSize)
  async function* content(): AsyncGenerator<Uint8Array> {
    const ciphertext = await store.get(envelope.content, { signal })
    yield* decryptContent(ciphertext, { key, hash: envelope.content, size, onProgress, signal })
  }
  return { ...decryptDetails(key, envelope), size, sealedTo, content: content() }
}

/** Reads an opened document, whole and checked, as JSON. */
export async function readRecord({ size, content }: OpenedDocument): Promise<unknown> {
  checkRecordSize(size)
  return parseRecord((await collect(content, MAX_RECORD_BYTES))!)
}

/** Wraps the key for one more reader. The hash stays the same; deliver the result on chain or off it. */
export async function shareDocument(parameters: OpenDocumentParameters & { reader: Reader }): Promise<Hex> {
  const { envelope, key } = await findKey(parameters)
  return wrapKey(key, envelope.content, parameters.reader)
}

/** What a committee must decrypt to open the document, for each auditor among its readers. */
export async function getAuditorWraps(
  parameters: KeySources,
): Promise<{ auditorKey: Point; ephemeral: Point }[]> {
  const { content, keys } = await getEnvelope(parameters)
  return [...keys, ...(parameters.wrappedKeys ?? [])].flatMap((wrapped) => {
    const wrap = readAuditorWrap(wrapped, content)
    return wrap ? [{ auditorKey: wrap.auditorKey, ephemeral: wrap.ephemeral }] : []
  })
}

/** Checks, with no key, that the store holds the document whole. */
export async function checkStored(location: DocumentLocation): Promise<void> {
  const { store, hash, signal } = location
  const { content, sealedSize } = await getEnvelope(location)
  const hasher = sha256.create()
  let size = 0
  for await (const piece of await store.get(content, { signal })) {
    signal?.throwIfAborted()
    hasher.update(piece)
    size += piece.length
    if (size > sealedSize) break
  }
  if (size < sealedSize) throw errors.DOCUMENT_CUT(`The content of ${hash} ends early.`, { hash })
  if (toHex(hasher.digest()) !== content)
    throw errors.DOCUMENT_CHANGED(`The content of ${hash} was changed.`, { hash })
}

async function findKey(parameters: OpenDocumentParameters): Promise<UnwrappedKey & { envelope: Envelope }> {
  const { hash, keys, wrappedKeys = [], sealedTo } = parameters
  const envelope = await getEnvelope(parameters)
  for (const wrapped of [...envelope.keys, ...wrappedKeys]) {
    const found = unwrapKey(wrapped, envelope.content, keys)
    if (!found || (sealedTo && found.sealedTo !== sealedTo)) continue
    if (commitToKey(found.key, envelope.content) === envelope.keyCommitment) return { ...found, envelope }
  }
  throw errors.NOT_A_READER(`No key of ${hash} is wrapped for ${sealedTo ?? 'this reader'}.`, { hash })
}
