import { errors } from '../base/errors.js'
import { explained } from '../base/explain/explainError.js'
import { perLane } from '../ports/lane.js'
import type { Ports } from '../ports/openPorts.js'
import type { RowMemo } from './rows.js'
import { openRows, type Rows } from './rows.js'

const memoOf = perLane((): RowMemo => new Map())

/** Runs `work` on this wallet's rows, alone. It must not call an action, which would wait for the same store. */
export function withRows<T>(
  ports: Ports,
  work: (rows: Rows) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const { store, pool, keys } = ports
  // The result is kept here, so that a store which drops it loses nothing.
  let working: Promise<T> | undefined
  const locked = store.exclusive((database) => {
    working = openRows(database, pool.deployment, keys, memoOf(ports)).then(work)
    return working
  }, signal)
  return explained(
    Promise.resolve(locked).then(
      () =>
        working ??
        Promise.reject(
          errors.INVALID_ARGUMENT("The store's `exclusive` must return a promise that ends after its work."),
        ),
    ),
  )
}
