import { explained } from '../base/explain/explainError.js'
import type { SottoContext } from '../client/context.js'
import { checkDeployment } from '../vault/checkDeployment.js'
import { openRows, type Rows } from './rows.js'

/** Runs `work` on this wallet's rows, alone. It must not call an action, which would wait for the same store. */
export async function withRows<T>(
  context: SottoContext,
  work: (rows: Rows) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const domain = await checkDeployment(context)
  return explained(
    context.store.exclusive(async (database) => work(await openRows(database, domain, context.keys)), signal),
  )
}
