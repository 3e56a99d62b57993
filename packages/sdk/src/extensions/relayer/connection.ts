import { concatBytes, type ErrorFactory, hasCode, type SottoError } from '@sotto/protocol/internal'
import { stringify } from 'viem'
import * as z from 'zod/mini'
import { errors as core } from '../../base/errors.js'
import { sleep } from '../../base/sleep.js'
import { toPlainText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'
import { schemas } from './schemas.js'

export type ConnectionOptions = {
  url: string
  /** Further attempts after no answer, a server's error or a rate limit. Defaults to 4. */
  retries?: number
  /** Milliseconds for one attempt. Defaults to 30,000. */
  timeout?: number
}

type RequestOptions = { body?: unknown; signal?: AbortSignal }

export type Connection = {
  bytes(path: string, options?: RequestOptions): Promise<Uint8Array>
  json<T>(path: string, schema: z.ZodMiniType<T>, options?: RequestOptions): Promise<T>
}

/** A page holds whole blocks, and no block publishes this much. */
const MAX_ANSWER = 64 * 2 ** 20
const FIRST_WAIT = 200
const MAX_WAIT = 10_000

/** The codes that a relayer may answer with. Their hints are this release's own, never a stranger's advice. */
const { ALREADY_SPENT, OPERATION_EXPIRED, RULE_REFUSED, VAULT_PAUSED, INVALID_RECIPIENT, CONTRACT_REVERTED } =
  core
const PASSED_ON: Record<string, ErrorFactory> = {
  ...errors,
  ALREADY_SPENT,
  OPERATION_EXPIRED,
  RULE_REFUSED,
  VAULT_PAUSED,
  INVALID_RECIPIENT,
  CONTRACT_REVERTED,
}

export const refusalOf = ({ code, message }: { code: string; message: string }): SottoError =>
  (PASSED_ON[code] ?? errors.RELAYER_REFUSED)(`The relayer says: ${toPlainText(message, 400)}`, { code })

const isPrivate = ({ protocol, hostname }: URL): boolean =>
  protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)

/** The error does not repeat the URL, which may hold a secret. */
function parseRelayerUrl(text: string): URL {
  const url = /^\s*https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined
  if (!url || url.username || url.password)
    throw core.INVALID_ARGUMENT("A relayer's URL starts with http:// or https://, and has no password in it.")
  return url
}

async function readBody({ body }: Response): Promise<Uint8Array> {
  const pieces: Uint8Array[] = []
  const reader = body?.getReader()
  for (let size = 0, next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length
    if (size > MAX_ANSWER) {
      await reader?.cancel()
      throw new RangeError('The answer is too long.')
    }
    pieces.push(next.value)
  }
  return concatBytes(...pieces)
}

function readJson<T>(schema: z.ZodMiniType<T>, bytes: Uint8Array): T | undefined {
  try {
    return z.parse(schema, JSON.parse(new TextDecoder().decode(bytes)))
  } catch {
    return undefined
  }
}

/** Every request is safe to repeat, so each is retried with a growing, jittered wait. */
export function connect(
  { url, retries = 4, timeout = 30_000 }: ConnectionOptions,
  secret?: string,
): Connection {
  const base = parseRelayerUrl(url)
  const { origin } = base
  if (secret !== undefined && !/^[\x21-\x7e]{1,256}$/.test(secret))
    throw core.INVALID_ARGUMENT('An API key or token has 1 to 256 printable ASCII characters, and no spaces.')
  if (secret && !isPrivate(base))
    throw core.INVALID_ARGUMENT('An API key or token is sent only over https://.')

  async function attempt(path: string, { body, signal }: RequestOptions): Promise<[Response, Uint8Array]> {
    const response = await fetch(`${origin}${base.pathname.replace(/\/+$/, '')}${path}`, {
      ...(body !== undefined && { method: 'POST', body: stringify(body) }),
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(secret && { authorization: `Bearer ${secret}` }),
      },
      credentials: 'omit',
      redirect: 'error',
      referrerPolicy: 'no-referrer',
      signal: AbortSignal.any([AbortSignal.timeout(timeout), ...(signal ? [signal] : [])]),
    })
    return [response, await readBody(response)]
  }

  async function bytes(path: string, options: RequestOptions = {}): Promise<Uint8Array> {
    // Once an attempt may have taken effect, no later refusal proves that none did.
    let doubt: string | undefined
    for (let tries = 0; ; tries++) {
      const [response, body] = await attempt(path, options).catch(() => [] as const)
      options.signal?.throwIfAborted()
      if (response?.ok) return body!
      const refusal = body && readJson(schemas.error, body)?.error
      const status = response?.status ?? 0
      const isFinal = (status > 0 && status < 500 && status !== 429) || hasCode(refusal, 'RELAYER_OUT_OF_GAS')
      if (!isFinal && status !== 429)
        doubt = refusal
          ? `says: ${toPlainText(refusal.message, 200)}`
          : response
            ? `answered HTTP ${status}.`
            : 'did not answer.'
      if (isFinal || tries >= retries) {
        if (doubt && !hasCode(refusal, 'ALREADY_SPENT'))
          throw errors.RELAYER_UNREACHABLE(`The relayer at ${origin} ${doubt}`, { refusal: refusal?.code })
        if (refusal) throw refusalOf(refusal)
        throw errors.RELAYER_REFUSED(`${origin} answered HTTP ${status}, and not as a Sotto relayer would.`)
      }
      const asked = 1000 * Number(response?.headers.get('retry-after')) || 0
      const wait = Math.max(asked, FIRST_WAIT * 2 ** tries) * (1 + Math.random() / 2)
      await sleep(Math.min(wait, MAX_WAIT), options.signal)
    }
  }

  return {
    bytes,
    async json(path, schema, options) {
      const answer = readJson(schema, await bytes(path, options))
      if (answer === undefined)
        throw errors.RELAYER_UNREACHABLE(`${origin} did not answer as a Sotto relayer would.`)
      return answer
    },
  }
}
