import { canView, type TaskOptions } from '@sotto/protocol'
import { tryCatch } from '../base/explain/explainError.js'
import { keysOf } from '../ports/context.js'
import type { Ports } from '../ports/openPorts.js'
import { memoryStore } from '../stores/memoryStore.js'
import { type History, INDEX } from '../wallet/historyIndex.js'
import { indexHistory } from '../wallet/indexHistory.js'
import type { RowChanges } from '../wallet/rows.js'
import { clearState } from '../wallet/state.js'
import { withRows } from '../wallet/withRows.js'
import { type Wallet, withWallet } from '../wallet/withWallet.js'

/** Reads the chain again beside the store, which is replaced only once that has worked. */
async function readAgain(ports: Ports, task: TaskOptions): Promise<void> {
  const changes: RowChanges = await withWallet(
    { ...ports, store: memoryStore() },
    task,
    async ({ rows }) => new Map((await rows.sealed()).map(([key, value]) => [key, rows.unseal(key, value)])),
  )
  await withRows(
    ports,
    async (rows) => {
      await clearState(rows)
      await rows.write(changes)
    },
    task.signal,
  )
}

/**
 * As `withWallet`, with the history indexed. What the first release stored under an incoming key does not tell change
 * from payments, so that is read again, once. If it cannot be, `mayBeUnsure` warns and carries on.
 */
export async function withHistory<T>(
  ports: Ports,
  task: TaskOptions & { mayBeUnsure?: boolean },
  work: (wallet: Wallet, history: History) => T | Promise<T>,
): Promise<T> {
  const keys = keysOf(ports)
  const attempt = (mustBeSure: boolean): Promise<[T] | undefined> =>
    withWallet(ports, task, async (wallet) => {
      const history = await indexHistory(wallet, keys, task)
      if (mustBeSure && (await wallet.rows.get(INDEX.unsure))) return undefined
      return [await work(wallet, history)]
    })
  const done = await attempt(!canView(keys))
  if (done) return done[0]
  const read = await tryCatch(readAgain(ports, task))
  if (!read.ok) {
    if (!task.mayBeUnsure || task.signal?.aborted) throw read.error
    ports.onWarning(`This history may show the wallet's own change as received. ${read.error.message}`)
  }
  return (await attempt(false))![0]
}
