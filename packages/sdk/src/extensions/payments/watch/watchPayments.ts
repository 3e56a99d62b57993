import type { TaskOptions } from '@sotto/protocol'
import { withHistory } from '../../../actions/withHistory.js'
import { sleep } from '../../../base/sleep.js'
import { keysOf, type SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { checkWhole } from '../checks.js'
import { persist } from '../persist.js'
import { cursorKeyOf, readCursor, START, writeCursor } from './cursor.js'
import type { PaymentEvent } from './event.js'
import { nextEvents } from './nextEvents.js'

const BATCH = 200

export type PaymentEventOptions = TaskOptions & {
  /** The `cursor` of the last event that was handled. Without it, the wallet's first payment comes first. */
  after?: string | undefined
  /** Blocks before a payment is reported, its own included. Defaults to the client's. */
  confirmations?: number | undefined
  /** How far to search for an address's index, if that is below 2^32: 100,000 by default, 2,000,000 at most. */
  maxAddressIndex?: number | undefined
}

export type WatchPaymentsParameters = PaymentEventOptions & {
  /** Milliseconds between looks at the chain. Defaults to the client's. */
  pollingInterval?: number | undefined
  /** Ends once it has caught up with the chain, and throws if a node fails. */
  once?: boolean | undefined
}

/**
 * The next events after a cursor, with no waiting. It is one step of `watchPayments`, for a scheduled job.
 *
 * @param parameters.limit - The most events to return: 200 by default, 1,000 at most. Ask again until there are none.
 * @throws `CURSOR_INVALID`, `CURSOR_LOST`
 * @example
 * for (const event of await sotto.getPaymentEvents({ after: saved })) await books.apply(event)
 */
export async function getPaymentEvents(
  context: SottoContext,
  parameters: PaymentEventOptions & { limit?: number | undefined } = {},
): Promise<PaymentEvent[]> {
  const { after, limit = BATCH, maxAddressIndex = 100_000, onProgress, signal } = parameters
  checkWhole('limit', limit, 1, 1000)
  checkWhole('confirmations', parameters.confirmations, 1, 1_000_000)
  checkWhole('maxAddressIndex', maxAddressIndex, 0, 2_000_000)
  const keys = keysOf(context)
  const ports = await openPorts(context)
  const { pool } = ports
  const { confirmations = pool.deployment.confirmations } = parameters
  const key = cursorKeyOf(keys, pool.deployment)
  const position = after === undefined ? START : readCursor(key, after)
  const terms = { pool, confirmations, maxAddressIndex, limit, toCursor: writeCursor.bind(null, key) }
  return withHistory(ports, { onProgress, signal }, (wallet, history) =>
    nextEvents({ ...terms, wallet, history }, position),
  )
}

/**
 * Yields each payment from someone else once it is confirmed, and a `reverted` event if a reorganisation then removes
 * it. Change, moves between the wallet's addresses and its own deposits are left out. An incoming key is enough.
 *
 * Save each event's `cursor` in the same write as its effect, and each is then handled exactly once. The cursor holds on
 * another machine and with an empty store. After its first look, the watcher outlasts a node or a store that is away,
 * and tells `onWarning`.
 *
 * @param parameters.signal - Ends the loop, with no error.
 * @throws `CURSOR_INVALID`, `CURSOR_LOST`
 * @example
 * for await (const event of sotto.watchPayments({ after: books.cursor })) {
 *   if (event.asset.token === token) books.balance += event.type === 'payment' ? event.amount : -event.amount
 *   await books.save(event.cursor)
 * }
 */
export async function* watchPayments(
  context: SottoContext,
  { pollingInterval, once, ...options }: WatchPaymentsParameters = {},
): AsyncGenerator<PaymentEvent, void> {
  checkWhole('pollingInterval', pollingInterval, 1, 86_400_000)
  const { signal } = options
  let { after } = options
  const look = (): Promise<PaymentEvent[]> => getPaymentEvents(context, { ...options, after, limit: BATCH })
  try {
    let events = await look()
    const interval = pollingInterval ?? (await openPorts(context)).pool.deployment.pollingInterval
    for (;;) {
      for (const event of events) {
        signal?.throwIfAborted()
        after = event.cursor
        yield event
      }
      if (events.length < BATCH) {
        if (once) return
        await sleep(interval, signal)
      }
      events = await (once ? look() : persist(context, signal, look))
    }
  } catch (error) {
    if (!signal?.aborted) throw error
  }
}
