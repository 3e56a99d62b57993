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
import { createJsonReader } from './bodies.js'
import { describingRoutes } from './describe.js'
import { createRateLimit, networkOf } from './rateLimit.js'
import type { Route } from './route.js'
import type { Turns } from './turns.js'
import { openTurns } from './turns.js'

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

export function createApp(service: Service, served: readonly Route[]): Hono {
  const { settings, metrics } = service
  const readJson = createJsonReader()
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
    if (status === 413 || facts.isBodyUnread) context.header('connection', 'close')
    metrics.refused.inc({ code })
    return json(context, { error: { code, message, hint } }, status)
  }

  function admitCaller(context: Context, weight: number): string {
    // Only the last entry is the trusted proxy's own; the caller wrote any before it.
    const forwarded = settings.trustProxy
      ? context.req.header('x-forwarded-for')?.split(',').at(-1)?.trim()
      : undefined
    const address = forwarded || (getConnInfo(context).remote.address ?? '')
    const retryAfter = limit(address, weight)
    if (retryAfter > 0) throw errors.RATE_LIMITED(undefined, { retryAfter })
    return networkOf(address)
  }

  async function answer(route: Route, context: Context, inTurn: Turns): Promise<Response> {
    const { req } = context
    const caller = admitCaller(context, route.weight ?? 1)
    const bearer = req.header('authorization')?.replace(/^Bearer +/i, '')
    route.guard?.(bearer)
    const [path, query] = [parse(route.path, req.param(), 'path'), parse(route.query, req.query(), 'query')]
    // A request takes its turn only once its body is here, so one that stalls holds none.
    const body =
      typeof route.body === 'object' ? parse(route.body, await readJson(context), 'body') : undefined
    const result = await inTurn(caller, async () => route.handle({ path, query, body, bearer, context }))
    return result instanceof Response ? result : json(context, result)
  }

  const app = new Hono()
  app.use(cors({ origin: settings.origins ?? '*', exposeHeaders: ['retry-after'], maxAge: 7200 }))
  for (const route of [...served, ...describingRoutes(served)]) {
    const inTurn = openTurns(service, route)
    app.on(route.method, route.url.replace(/\{(\w+)\}/g, ':$1'), async (context) => {
      const observe = metrics.requests.startTimer({ route: `${route.method} ${route.url}` })
      context.header('x-content-type-options', 'nosniff')
      const response = await answer(route, context, inTurn).catch((error: unknown) => refuse(error, context))
      observe({ status: response.status })
      return response
    })
  }
  return app.notFound((context) => refuse(errors.NOT_SERVED('The relayer has no such route.'), context))
}
