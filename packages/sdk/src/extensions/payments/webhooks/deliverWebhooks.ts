import { randomBytes, toHex } from '@sotto/protocol/internal'
import { stringify } from 'viem'
import { sleep } from '../../../base/sleep.js'
import { toDate } from '../../../base/text/toDate.js'
import { keysOf, type SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { keyedHash } from '../../../wallet/historyIndex.js'
import { assertReadable, type Rows } from '../../../wallet/rows.js'
import { withRows } from '../../../wallet/withRows.js'
import { checkWhole } from '../checks.js'
import { errors } from '../errors.js'
import { backoff, persist } from '../persist.js'
import { cursorKeyOf, readCursor } from '../watch/cursor.js'
import type { PaymentEvent } from '../watch/event.js'
import { type WatchPaymentsParameters, watchPayments } from '../watch/watchPayments.js'
import { type Endpoint, type Message, parseEndpoint, post } from './endpoint.js'

const VERSION = 1
const MAX_WAIT = 3_600_000

/** Where one endpoint's deliveries stand. `pending` is the event of `cursor`, until the endpoint has taken it. */
type Outbox = { version: number; startedAfter?: string; cursor?: string; pending?: Message }

export type DeliverWebhooksParameters = WatchPaymentsParameters & {
  url: string
  /** `whsec_` and 24 to 64 bytes in base64. While you change it, give both, with a space between them. */
  secret: string
  /** Milliseconds before a message's second attempt. Defaults to 1,000, and doubles up to an hour. */
  retryDelay?: number | undefined
  /** What to send as an event's `data`: by default, the event. It is called once, before the first attempt. */
  toData?: ((event: PaymentEvent) => object | Promise<object>) | undefined
}

async function deliver(
  { onWarning }: SottoContext,
  endpoint: Endpoint,
  message: Message,
  { signal, retryDelay = 1000 }: DeliverWebhooksParameters,
): Promise<void> {
  for (let failures = 0; ; failures++) {
    signal?.throwIfAborted()
    const { status, retryAfter } = await post(endpoint, message, signal)
    if (status >= 200 && status < 300) return
    if (status === 410) throw errors.WEBHOOK_GONE()
    const wait = Math.min(Math.max(retryAfter, backoff(failures, retryDelay, MAX_WAIT)), MAX_WAIT)
    const answer = status ? `answered HTTP ${status}` : 'did not answer'
    onWarning(`The webhook at ${endpoint.url.origin} ${answer}. Trying again in ${Math.ceil(wait / 1000)} s.`)
    await sleep(wait, signal)
  }
}

/**
 * Posts each event of `watchPayments` to a URL, signed by the Standard Webhooks scheme, until `signal` stops it. Events go
 * in order, each until it is answered with 2xx. A message is saved in the store before it is sent, so after a restart it
 * is sent again with the same `webhook-id`.
 *
 * @param parameters.after - Where to start. The store remembers it, so a restart with the same value carries on instead.
 * @throws `INVALID_ARGUMENT`, `WEBHOOK_GONE`, `CURSOR_INVALID`, `CURSOR_LOST`
 * @example
 * await sotto.deliverWebhooks({ url: 'https://shop.example/hooks', secret: process.env.WEBHOOK_SECRET, signal })
 */
export async function deliverWebhooks(
  context: SottoContext,
  parameters: DeliverWebhooksParameters,
): Promise<void> {
  const { url, secret, retryDelay, toData = (event) => event, after, ...watch } = parameters
  const { signal } = watch
  checkWhole('retryDelay', retryDelay, 1, MAX_WAIT)
  const endpoint = parseEndpoint(url, secret)
  const keys = keysOf(context)
  const ports = await openPorts(context)
  if (after !== undefined) readCursor(cursorKeyOf(keys, ports.pool.deployment), after)
  const key = `webhook/${keyedHash(keys, 'webhook', endpoint.url.href)}`

  // A store that is damaged starts afresh by itself, and the history must not then be posted again.
  let last: Outbox = { version: VERSION }

  /** Saves what `change` makes of the outbox, if anything, and returns the outbox as it then stands. */
  const update = (change: (outbox: Outbox) => Partial<Outbox> | false): Promise<Outbox> =>
    persist(context, signal, () =>
      withRows(
        ports,
        async (rows: Rows) => {
          const saved = assertReadable('webhook', await rows.get<Outbox>(key), VERSION) ?? last
          const changed = change(saved)
          if (changed) await rows.write(new Map([[key, { ...saved, ...changed }]]), { durable: true })
          last = { ...saved, ...changed }
          return last
        },
        signal,
      ),
    )

  async function flush({ pending }: Outbox): Promise<void> {
    if (!pending) return
    await deliver(context, endpoint, pending, parameters)
    await update((outbox) => outbox.pending?.id === pending.id && { pending: undefined })
  }

  /** Returns false if another process has moved the outbox, which must then be read again. */
  async function follow(cursor: string | undefined): Promise<boolean> {
    for await (const event of watchPayments(context, { ...watch, after: cursor })) {
      const timestamp = toDate(event.type === 'payment' ? event.timestamp : Math.floor(Date.now() / 1000))
      const body = stringify({ type: event.type, timestamp, data: await toData(event) })
      const pending = { id: `msg_${toHex(randomBytes(16)).slice(2)}`, body }
      const outbox = await update(
        (saved) => saved.cursor === cursor && !saved.pending && { cursor: event.cursor, pending },
      )
      if (outbox.pending?.id !== pending.id) return false
      await flush(outbox)
      cursor = event.cursor
    }
    return true
  }

  try {
    let outbox = await update(
      ({ startedAfter }) =>
        after !== undefined &&
        after !== startedAfter && { startedAfter: after, cursor: after, pending: undefined },
    )
    for (; ; outbox = await update(() => false)) {
      await flush(outbox)
      if (await follow(outbox.cursor)) return
    }
  } catch (error) {
    if (!signal?.aborted) throw error
  }
}
