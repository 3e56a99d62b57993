import {
  createListTree,
  decodeListChanges,
  type ListTree,
  type Point,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { policyEngineAbi as abi } from '../../abis/index.js'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import type { SottoContext } from '../../client/context.js'
import type { Source } from '../../ports/source.js'
import { readVault, readView } from '../../vault/askNodes.js'
import { readHead } from '../../vault/readHead.js'
import type { Rows } from '../rows.js'

/** Fewer changes than this are quicker to read again than the whole list is to save. */
const CHANGES_WORTH_SAVING = 64

/** A regulated token's list and auditor, as of the chain's head. */
export type Policy = { engine: Address; list: ListTree; listRoot: bigint; auditorKey: Point; epoch: number }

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
    throw errors.SOURCE_INCOMPLETE(`The published leaves do not add up to the list root of engine ${engine}.`)
  if (changed < CHANGES_WORTH_SAVING) return
  await rows.write(
    new Map<string, unknown>()
      .set(`lists/${engine}/block`, block)
      .set(`lists/${engine}/tree`, list.snapshot()),
  )
}

/** Brings the whole list up to date, so that no node learns whose entry is wanted. The engine's root checks it. */
async function syncList(
  context: SottoContext,
  rows: Rows,
  target: Target,
  task: TaskOptions,
): Promise<ListTree> {
  const { engine } = target
  const cached = context.cache.lists.get(engine)
  context.cache.lists.delete(engine)
  const empty = async (): Promise<ListAt> => ({
    list: createListTree(),
    block: (await readView(context, { abi, address: engine, functionName: 'deployedAt' })) - 1n,
  })
  const attempts = [
    { start: async () => cached, source: context.sources[0]! },
    { start: () => loadList(rows, engine), source: context.sources[0]! },
    ...context.sources.map((source) => ({ start: empty, source })),
  ]
  let failure: unknown
  for (const attempt of attempts) {
    const start = await attempt.start()
    if (!start) continue
    try {
      await catchUp(rows, attempt.source, start, target, task)
      context.cache.lists.set(engine, { list: start.list, block: target.block })
      return start.list
    } catch (error) {
      task.signal?.throwIfAborted()
      failure = error
    }
  }
  throw explainError(failure)
}

export async function readPolicy(
  context: SottoContext,
  rows: Rows,
  engine: Address,
  task: TaskOptions,
): Promise<Policy> {
  const { block } = await readHead(context)
  const at = { abi, address: engine, blockNumber: block }
  const listRoot = await readView(context, { ...at, functionName: 'listRoot' })
  const [x, y, epoch] = await readView(context, { ...at, functionName: 'auditorKey' })
  const list = await syncList(context, rows, { engine, block, root: listRoot }, task)
  return { engine, list, listRoot, auditorKey: { x, y }, epoch }
}

export const readEngine = (context: SottoContext, policyId: number): Promise<Address> =>
  readVault(context, { functionName: 'engineOf', args: [policyId] })
