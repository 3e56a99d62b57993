import { type Hex, isSottoError } from '@sotto/protocol'
import { quoteText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'
import { type Bytes, type DocumentStore, parseDocumentHash, readStream } from './store.js'

export type RelayerStoreOptions = {
  /** How long one request may take, in milliseconds. Ten minutes by default. */
  timeout?: number
}

/** Keeps documents with a relayer, through `PUT` and `GET /v1/documents/{sha256}`. */
export function relayerStore(url: string, { timeout = 600_000 }: RelayerStoreOptions = {}): DocumentStore {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw errors.DOCUMENT_STORE_FAILED(`${quoteText(url)} is not an HTTP address.`)
  }
  const { origin, pathname } = new URL(url)

  function failure(cause: unknown, signal?: AbortSignal): unknown {
    if (signal?.aborted) return signal.reason
    // fetch wraps what the request's own body throws.
    const inner = [cause, (cause as Error).cause].find((error) => isSottoError(error))
    return inner ?? errors.DOCUMENT_STORE_FAILED(`The connection to ${origin} failed.`, {}, { cause })
  }

  async function request(hash: Hex, init: RequestInit, signal?: AbortSignal): Promise<Response> {
    const target = `${origin}${pathname.replace(/\/$/, '')}/v1/documents/${parseDocumentHash(hash).slice(2)}`
    const signals = [AbortSignal.timeout(timeout), ...(signal ? [signal] : [])]
    // To follow a redirect, fetch would keep a copy of the whole body.
    const response = await fetch(target, {
      ...init,
      redirect: 'error',
      window: null,
      signal: AbortSignal.any(signals),
    }).catch((cause) => Promise.reject(failure(cause, signal)))
    if (response.ok) return response
    await response.body?.cancel()
    throw refusal(response.status, init.method!, origin, hash)
  }

  return {
    async put(hash, body, { signal } = {}) {
      let size = 0
      const stream = toStream(body, (piece) => {
        size += piece.length
      })
      // Browsers stream a request only over HTTP/2, if at all, but they spill a large Blob to disk.
      const payload = globalThis.process?.versions?.node ? stream : await new Response(stream).blob()
      const init = {
        method: 'PUT',
        headers: { 'content-type': 'application/octet-stream' },
        body: payload,
        duplex: 'half',
      }
      const response = await request(hash, init, signal)
      await response.body?.cancel()
      return { size, created: response.status === 201 }
    },
    async get(hash, { signal } = {}) {
      const { body } = await request(hash, { method: 'GET' }, signal)
      return (async function* () {
        try {
          if (body) yield* readStream(body)
        } catch (cause) {
          throw failure(cause, signal)
        }
      })()
    },
  }
}

function refusal(status: number, method: string, origin: string, hash: Hex): Error {
  if (status === 404 && method === 'GET')
    return errors.DOCUMENT_NOT_FOUND(`${origin} does not hold ${hash}.`, { hash })
  if (status === 400)
    return errors.DOCUMENT_HASH_MISMATCH(`${origin} received bytes that do not hash to ${hash}.`)
  if (status === 413) return errors.DOCUMENT_TOO_LARGE(`The document is larger than ${origin} accepts.`)
  if (status === 507) return errors.DOCUMENT_STORE_FULL(`${origin} has no room for more documents.`)
  return errors.DOCUMENT_STORE_FAILED(`${origin} answered with HTTP ${status}.`, { status })
}

function toStream(body: Bytes, onPiece: (piece: Uint8Array) => void): ReadableStream<Uint8Array> {
  const pieces = (async function* () {
    yield* body
  })()
  return new ReadableStream({
    async pull(controller) {
      const next = await pieces.next()
      if (next.done) return controller.close()
      onPiece(next.value)
      controller.enqueue(next.value)
    },
    async cancel() {
      await pieces.return()
    },
  })
}
