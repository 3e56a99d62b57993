// A document's content: AES-256-GCM over 64 KiB chunks, with the chunk's number as the nonce. WebCrypto has
// it natively everywhere. The envelope fixes the length, so chunks can be neither dropped nor reordered.
import { sha256 } from '@noble/hashes/sha2.js'
import { derive, type Hex, type TaskOptions, toBytes, toHex } from '@sotto/protocol/internal'
import { errors } from './errors.js'
import type { Bytes } from './store.js'

const CHUNK = 65_536
const TAG = 16

export async function* encryptContent(key: Uint8Array, plaintext: Bytes): AsyncGenerator<Uint8Array> {
  const cipherKey = await importKey(key)
  let number = 0
  for await (const chunk of rechunk(plaintext, CHUNK)) {
    yield new Uint8Array(await crypto.subtle.encrypt(algorithm(number++), cipherKey, chunk))
  }
}

export const plaintextSize = (sealedSize: number): number =>
  Math.max(0, sealedSize - TAG * Math.ceil(sealedSize / (CHUNK + TAG)))

export type DecryptContentParameters = TaskOptions & { key: Uint8Array; hash: Hex; size: number }

export async function* decryptContent(
  ciphertext: Bytes,
  parameters: DecryptContentParameters,
): AsyncGenerator<Uint8Array> {
  const { key, hash, size, onProgress, signal } = parameters
  const cipherKey = await importKey(key)
  const hasher = sha256.create()
  const cut = (): Error => errors.DOCUMENT_CUT(`The content ends before its ${size} bytes.`, { size })
  let done = 0
  for await (const chunk of rechunk(ciphertext, CHUNK + TAG)) {
    signal?.throwIfAborted()
    const expected = Math.min(CHUNK, size - done)
    if (expected === 0 || chunk.length > expected + TAG)
      throw errors.DOCUMENT_CHANGED('The content runs past its end.')
    if (chunk.length < expected + TAG) throw cut()
    hasher.update(chunk)
    const plaintext = await crypto.subtle.decrypt(algorithm(done / CHUNK), cipherKey, chunk).catch(() => {
      throw errors.DOCUMENT_CHANGED(`The content was changed or swapped, in the chunk from byte ${done}.`)
    })
    done += expected
    onProgress?.({ step: 'open', message: 'Opening the document', done, total: size })
    yield new Uint8Array(plaintext)
  }
  if (done < size) throw cut()
  // Every reader has the key, and could make other chunks that decrypt. Only the hash rules that out.
  if (toHex(hasher.digest()) !== hash)
    throw errors.DOCUMENT_CHANGED('The content was replaced by someone who has its key.')
}

function importKey(key: Uint8Array): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', derive('document/content', key).slice(0, 32), 'AES-GCM', false, [
    'encrypt',
    'decrypt',
  ])
}

const algorithm = (number: number): AesGcmParams => ({ name: 'AES-GCM', iv: toBytes(number, 12).slice() })

/** Each chunk is valid until the next is asked for. */
async function* rechunk(source: Bytes, length: number): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const buffer = new Uint8Array(length)
  let filled = 0
  for await (const piece of source) {
    for (let offset = 0; offset < piece.length; ) {
      const part = piece.subarray(offset, offset + length - filled)
      buffer.set(part, filled)
      offset += part.length
      filled = (filled + part.length) % length
      if (filled === 0) yield buffer
    }
  }
  if (filled > 0) yield buffer.subarray(0, filled)
}
