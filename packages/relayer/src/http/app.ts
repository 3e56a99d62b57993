import { getConnInfo } from '@hono/node-server/conninfo'
import type { ErrorCode } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { explainError } from '@sotto/sdk'
import { safeParse } from '@sotto/sdk/internal/schemas'
import { relayerErrors as errors } from '@sotto/sdk/relayer/wire'
import { toPlainText } from '@sotto/sdk/text'
import { type Context, Hono } from 'hono'
import { cors } from 'hono/cors'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { stringify } from 'viem'
import { logFailure, type Service } from '../service.js'
import { describingRoutes } from './describe.js'
import { createRateLimit } from './rateLimit.js'
import { MAX_BODY, type Route } from './route.js'

/** Any other refusal is 422: the request was understood, and will not be done. */
const STATUS: Record<string, ContentfulStatusCode> = {
  REQUEST_INVALID: 400,
  DOCUMENT_HASH_MISMATCH: 400,
  ACCESS_DENIED: 401,
  FEE_TOO_LOW: 402,
  BUDGET_SPENT: 402,
  NOT_SERVED: 404,
  DOCUMENT_NOT_FOUND: 404,
  NOTE_PENDING: 409,
  ALREADY_SPENT: 409,
  REQUEST_TOO_LARGE: 413,
  DOCUMENT_TOO_LARGE: 413,
  RATE_LIMITED: 429,
  RELAYER_BUSY: 429,
  RELAYER_UNAVAILABLE: 503,
  RELAYER_OUT_OF_GAS: 503,
  DOCUMENT_STORE_FULL: 507,
} satisfies Partial<Record<ErrorCode, ContentfulStatusCode>>
/** The operator's own troubles. They are logged, and a caller learns nothing of hosts or folders. */
const INTERNAL: ErrorCode[] = [
  'RPC_FAILED',
  'DATABASE_FAILED',
  'UNEXPECTED',
  'ABORTED',
  'INSUFFICIENT_GAS',
  'DOCUMENT_STORE_FAILED',
]
const AT_ONCE = 256

const json = (context: Context, value: unknown, status: ContentfulStatusCode = 200): Response =>
  context.body(stringify(value), status, { 'content-type': 'application/json', 'cache-control': 'no-store' })

/** No message quotes a value, which may be part of a witness. */
function parse(schema: Route['path'], value: unknown, part: string): unknown {
  if (!schema) return undefined
  const result = safeParse(schema, value)
  if (result.success) return result.data
  const { path, message } = result.error.issues[0]!
  throw errors.REQUEST_INVALID(
    toPlainText(`The ${part} is wrong at ${path.join('.') || 'its top'}: ${message}.`, 200),
  )
}

async function readJson({ req }: Context): Promise<unknown> {
  const tooLarge = (): Error => errors.REQUEST_TOO_LARGE(`A body has at most ${MAX_BODY} bytes.`)
  if (Number(req.header('content-length')) > MAX_BODY) throw tooLarge()
  const pieces: Uint8Array[] = []
  let size = 0
  for await (const piece of req.raw.body?.values({ preventCancel: true }) ?? []) {
    size += piece.length
    if (size > MAX_BODY) throw tooLarge()
    pieces.push(piece)
  }
  try {
    return JSON.parse(Buffer.concat(pieces).toString())
  } catch {
    throw errors.REQUEST_INVALID('The body is not JSON.')
  }
}

export function createApp(service: Service, served: readonly Route[]): Hono {
  const { settings, metrics } = service
  const limit = createRateLimit(settings.requestsPerSecond)

  function refuse(thrown: unknown, context: Context): Response {
    let error = explainError(thrown)
    if (hasCode(error, ...INTERNAL)) {
      logFailure(service.log, 'request', error)
      error = errors.RELAYER_UNAVAILABLE()
    }
    const { code, message, hint, facts } = error
    const status = STATUS[code] ?? 422
    if (status === 429 || status === 503) context.header('retry-after', String(facts.retryAfter ?? 1))
    // The rest of an unread body would be taken for the next request.
    if (status === 413) context.header('connection', 'close')
    metrics.refused.inc({ code })
    return json(context, { error: { code, message, hint } }, status)
  }

  function admitCaller(context: Context, weight: number): void {
    // Only the last entry is the trusted proxy's own; the caller wrote any before it.
    const forwarded = settings.trustProxy
      ? context.req.header('x-forwarded-for')?.split(',').at(-1)?.trim()
      : undefined
    const retryAfter = limit(forwarded || (getConnInfo(context).remote.address ?? ''), weight)
    if (retryAfter > 0) throw errors.RATE_LIMITED(undefined, { retryAfter })
  }

  async function answer(route: Route, context: Context): Promise<Response> {
    const { req } = context
    const bearer = req.header('authorization')?.replace(/^Bearer +/i, '')
    route.guard?.(bearer)
    const [path, query] = [parse(route.path, req.param(), 'path'), parse(route.query, req.query(), 'query')]
    const body =
      typeof route.body === 'object' ? parse(route.body, await readJson(context), 'body') : undefined
    const result = await route.handle({ path, query, body, bearer, context })
    return result instanceof Response ? result : json(context, result)
  }

  const app = new Hono()
  app.use(cors({ origin: settings.origins ?? '*', exposeHeaders: ['retry-after'], maxAge: 7200 }))
  for (const route of [...served, ...describingRoutes(served)]) {
    let running = 0
    app.on(route.method, route.url.replace(/\{(\w+)\}/g, ':$1'), async (context) => {
      const observe = metrics.requests.startTimer({ route: `${route.method} ${route.url}` })
      context.header('x-content-type-options', 'nosniff')
      let response: Response
      running++
      try {
        admitCaller(context, route.weight ?? 1)
        if (running > (route.atOnce ?? AT_ONCE))
          throw errors.RELAYER_BUSY('Too many of these requests are under way.')
        response = await answer(route, context)
      } catch (error) {
        response = refuse(error, context)
      }
      running--
      observe({ status: response.status })
      return response
    })
  }
  return app.notFound((context) => refuse(errors.NOT_SERVED('The relayer has no such route.'), context))
}
