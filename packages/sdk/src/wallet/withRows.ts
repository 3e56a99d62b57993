import { explained } from '../base/explain/explainError.js'
import type { Ports } from '../ports/openPorts.js'
import { openRows, type Rows } from './rows.js'

/** Runs `work` on this wallet's rows, alone. It must not call an action, which would wait for the same store. */
export function withRows<T>(
  ports: Ports,
  work: (rows: Rows) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const { store, pool, keys } = ports
  return explained(
    store.exclusive(async (database) => work(await openRows(database, pool.deployment, keys)), signal),
  )
}
