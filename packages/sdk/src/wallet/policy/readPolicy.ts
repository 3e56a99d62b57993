import type { Asset } from '@sotto/protocol/internal'
import {
  createListTree,
  decodeListChanges,
  type ListTree,
  policyIdOf,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import type { Ports } from '../../ports/openPorts.js'
import type { PolicyState } from '../../ports/pool.js'
import type { Source } from '../../ports/source.js'
import type { Rows } from '../rows.js'

/** Fewer changes than this are quicker to read again than the whole list is to save. */
const CHANGES_WORTH_SAVING = 64

/** A regulated token's list and auditor, as of the chain's head. */
export type Policy = PolicyState & { engine: Address; list: ListTree }

type ListAt = { list: ListTree; block: bigint }

async function loadList(rows: Rows, engine: Address): Promise<ListAt | undefined> {
  try {
    const block = await rows.get<bigint>(`lists/${engine}/block`)
    const snapshot = await rows.get<Uint8Array>(`lists/${engine}/tree`)
    return block !== undefined && snapshot ? { list: createListTree(snapshot), block } : undefined
  } catch {
    return undefined
  }
}

type Target = { engine: Address; block: bigint; root: bigint }

async function catchUp(
  rows: Rows,
  source: Source,
  start: ListAt,
  target: Target,
  task: TaskOptions,
): Promise<void> {
  const { engine, block, root } = target
  const { list } = start
  let changed = 0
  const range = { engine, fromBlock: start.block + 1n, toBlock: block, signal: task.signal }
  if (start.block < block)
    for await (const { events } of source.listUpdates(range))
      for (const changes of events.map(({ data }) => decodeListChanges(data))) {
        list.apply(changes)
        changed += changes.length
      }
  if ((await list.rehash(task)) !== root)
    throw errors.SOURCE_INCOMPLETE(
      `The published leaves do not add up to the list root of engine ${engine}.`,
      { engine, isListRoot: true },
      {
        hint: "If the issuer's last update was false, only `sotto policy repair` by the list's updater lets the token move again. Otherwise this node omits events: try another.",
      },
    )
  if (changed < CHANGES_WORTH_SAVING) return
  await rows.write(
    new Map<string, unknown>()
      .set(`lists/${engine}/block`, block)
      .set(`lists/${engine}/tree`, list.snapshot()),
  )
}

/** Brings the whole list up to date, so that no node learns whose entry is wanted. The engine's root checks it. */
async function syncList(ports: Ports, rows: Rows, target: Target, task: TaskOptions): Promise<ListTree> {
  const { engine } = target
  const cached = ports.lists.get(engine)
  ports.lists.delete(engine)
  const empty = async (): Promise<ListAt> => ({
    list: createListTree(),
    block: (await ports.pool.listStart(engine)) - 1n,
  })
  const attempts = [
    { start: async () => cached, source: ports.sources[0]! },
    { start: () => loadList(rows, engine), source: ports.sources[0]! },
    ...ports.sources.map((source) => ({ start: empty, source })),
  ]
  let failure: unknown
  for (const attempt of attempts) {
    const start = await attempt.start()
    if (!start) continue
    try {
      await catchUp(rows, attempt.source, start, target, task)
      ports.lists.set(engine, { list: start.list, block: target.block })
      return start.list
    } catch (error) {
      task.signal?.throwIfAborted()
      failure = error
    }
  }
  throw explainError(failure)
}

export async function readPolicy(
  ports: Ports,
  rows: Rows,
  engine: Address,
  task: TaskOptions,
): Promise<Policy> {
  const { block } = await ports.pool.head()
  const state = await ports.pool.policyAt(engine, block)
  return {
    ...state,
    engine,
    list: await syncList(ports, rows, { engine, block, root: state.listRoot }, task),
  }
}

/** The policy that an asset's notes are held to, or nothing for an open asset. */
export async function readAssetPolicy(
  ports: Ports,
  rows: Rows,
  { assetId }: Asset,
  task: TaskOptions,
): Promise<Policy | undefined> {
  const policyId = policyIdOf(assetId)
  return policyId === 0 ? undefined : readPolicy(ports, rows, await ports.pool.engineOf(policyId), task)
}
