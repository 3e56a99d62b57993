import type { Hex } from '@sotto/protocol'
import { tryCatch } from '../../base/explain/explainError.js'
import type { Ports } from '../../ports/openPorts.js'
import type { RowChanges, Rows } from '../rows.js'

const GENESIS = 'genesis'

/** Every start of a local chain has the same id and vault, yet nothing that was begun or paid on the last one holds. */
export async function forgetEndedChain({ pool }: Ports, rows: Rows): Promise<void> {
  if (!pool.deployment.isLocal) return
  const first = await tryCatch(pool.block(0n))
  if (!first.ok) return
  const known = await rows.get<Hex>(GENESIS).catch(() => undefined)
  const stale = known === undefined || known === first.value.hash ? [] : await rows.sealed()
  const changes: RowChanges = new Map(stale.map(([key]) => [key, undefined]))
  await rows.write(changes.set(GENESIS, first.value.hash))
}
