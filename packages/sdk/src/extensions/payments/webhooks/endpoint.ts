import { hmac } from '@noble/hashes/hmac.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { base64, base64nopad } from '@scure/base'
import { errors } from '../../../base/errors.js'

const TIMEOUT = 15_000
const MAX_SECRETS = 4

export type Endpoint = { url: URL; secrets: Uint8Array[] }

/** Its id and its body are the same at every attempt. */
export type Message = { id: string; body: string }

/** `status` is 0 if there was no answer. `retryAfter` is in milliseconds. */
export type Answer = { status: number; retryAfter: number }

function decodeSecret(text: string): Uint8Array | undefined {
  try {
    return base64nopad.decode(text.replace(/^whsec_|=+$/g, ''))
  } catch {
    return undefined
  }
}

/** No error repeats the URL or a secret. */
export function parseEndpoint(text: string, secret: string): Endpoint {
  const url = /^\s*https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (!url || url.username || url.password)
    throw errors.INVALID_ARGUMENT(
      "A webhook's URL starts with http:// or https://, and has no password in it.",
    )
  const secrets = (typeof secret === 'string' ? secret : '').trim().split(/\s+/).map(decodeSecret)
  if (secrets.length > MAX_SECRETS || secrets.some((each) => !each || each.length < 24 || each.length > 64))
    throw errors.INVALID_ARGUMENT(
      `A webhook's secret is whsec_ and then 24 to 64 random bytes in base64. Up to ${MAX_SECRETS} may be given, with spaces between them.`,
      {},
      { hint: 'Make one with: echo whsec_$(openssl rand -base64 32)' },
    )
  return { url, secrets: secrets as Uint8Array[] }
}

/** The three headers of Standard Webhooks, with one signature for each secret. */
function headersOf({ secrets }: Endpoint, { id, body }: Message): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000))
  const signed = new TextEncoder().encode(`${id}.${timestamp}.${body}`)
  return {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': secrets.map((key) => `v1,${base64.encode(hmac(sha256, key, signed))}`).join(' '),
  }
}

/** Retry-After is in seconds, or is a date. */
const waitOf = (header: string | null): number =>
  (/^\d+$/.test(header ?? '') ? 1000 * Number(header) : Date.parse(header ?? '') - Date.now()) || 0

/** One attempt. It follows no redirect, and reads no body. */
export async function post(endpoint: Endpoint, message: Message, signal?: AbortSignal): Promise<Answer> {
  const limit = new AbortController()
  const stop = (): void => limit.abort()
  const timer = setTimeout(stop, TIMEOUT)
  signal?.addEventListener('abort', stop)
  try {
    const { status, headers, body } = await fetch(endpoint.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headersOf(endpoint, message) },
      body: message.body,
      redirect: 'manual',
      signal: limit.signal,
    })
    await body?.cancel().catch(() => undefined)
    return { status, retryAfter: waitOf(headers.get('retry-after')) }
  } catch {
    signal?.throwIfAborted()
    return { status: 0, retryAfter: 0 }
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', stop)
  }
}
