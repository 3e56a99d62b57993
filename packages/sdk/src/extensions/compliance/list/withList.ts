import { decodeListChanges, type Hex, isError, type TaskOptions } from '@sotto/protocol/internal'
import { type Address, type Client, decodeEventLog, getAbiItem, type RpcLog, toEventSelector } from 'viem'
import { policyEngineAbi as abi } from '../../../abis/index.js'
import { createMutex, type Mutex } from '../../../base/mutex.js'
import type { SottoContext } from '../../../ports/context.js'
import { readBlock } from '../../../vault/readHead.js'
import { logPages } from '../../../vault/source/logPages.js'
import { leavesOfLog } from '../../../vault/source/rpcSource.js'
import { readEngine } from '../engine.js'
import { errors } from '../errors.js'
import type { ListState } from './listState.js'
import { type Followed, loadList, saveList } from './savedList.js'

const EVENTS = [getAbiItem({ abi, name: 'ListUpdated' }), getAbiItem({ abi, name: 'TierUpdated' })] as const

export type CurrentList = { list: ListState /** The engine's. */; root: bigint; timestamp: bigint }

export type WithListOptions = TaskOptions & { acceptMismatch?: boolean }

const byClient = new WeakMap<object, Map<Address, { mutex: Mutex; followed?: Followed }>>()

function applyLog(followed: Followed, { data, topics }: RpcLog): void {
  if (topics[0]?.toLowerCase() === toEventSelector(EVENTS[0])) {
    const changes = decodeListChanges(leavesOfLog(data))
    for (const change of changes) followed.list.write(change)
    followed.unsavedLeaves += changes.length
  } else {
    const event = decodeEventLog({ abi: [EVENTS[1]], data, topics: topics as [Hex, ...Hex[]] })
    const indexes = (event.args.indexes.slice(2).match(/.{8}/g) ?? []).map((digits) =>
      Number.parseInt(digits, 16),
    )
    followed.list.setTier(event.args.name, event.args.limit, indexes)
  }
}

/** Reads on from where `followed` stands. Only a root equal to the engine's shows that nothing was missed. */
async function catchUp(
  context: SottoContext,
  node: Client,
  followed: Followed,
  { engine, task }: { engine: Address; task: TaskOptions },
): Promise<CurrentList & { matches: boolean }> {
  const at = { ...context, nodes: [node] }
  const head = await readBlock(at, 'latest')
  const { mark, list } = followed
  const holds = mark && mark.block <= head.block && (await readBlock(at, mark.block)).hash === mark.hash
  if (!holds) list.clear()
  const fromBlock = holds ? mark.block + 1n : await readEngine(at, engine, { functionName: 'deployedAt' })
  const root = await readEngine(at, engine, { functionName: 'listRoot', blockNumber: head.block })

  // With no mark, a failure below makes the next attempt start over.
  followed.mark = undefined
  const topics = [EVENTS.map((event) => toEventSelector(event))]
  const range = { address: engine, topics, fromBlock, toBlock: head.block, signal: task.signal }
  for await (const { logs, toBlock } of logPages(node, range)) {
    for (const log of logs) applyLog(followed, log)
    const [done, total] = [Number(toBlock - fromBlock) + 1, Number(head.block - fromBlock) + 1]
    task.onProgress?.({ step: 'list', message: "Reading the policy's list", done, total })
  }
  const matches = (await list.root(task)) === root
  if (matches) followed.mark = { block: head.block, hash: head.hash }
  return { list, root, timestamp: head.timestamp, matches }
}

async function follow(
  context: SottoContext,
  engine: Address,
  followed: Followed,
  task: WithListOptions,
): Promise<CurrentList> {
  let mismatched: CurrentList | undefined
  let failure: unknown
  // The first node is asked twice: on from the saved copy, then from the start.
  for (const node of [context.nodes[0]!, ...context.nodes]) {
    try {
      const current = await catchUp(context, node, followed, { engine, task })
      if (current.matches) return current
      mismatched = current
      failure = errors.LIST_ROOT_MISMATCH(undefined, { engine })
    } catch (error) {
      if (!isError(error, 'RPC_FAILED', 'HISTORY_PRUNED')) throw error
      mismatched = undefined
      failure = error
    }
  }
  if (mismatched && task.acceptMismatch) return mismatched
  throw failure
}

/** Runs `work`, alone, on an engine's list as of the chain's head. */
export function withList<T>(
  context: SottoContext,
  engine: Address,
  task: WithListOptions,
  work: (current: CurrentList) => T | Promise<T>,
): Promise<T> {
  if (!byClient.has(context.cache)) byClient.set(context.cache, new Map())
  const lists = byClient.get(context.cache)!
  if (!lists.has(engine)) lists.set(engine, { mutex: createMutex() })
  const slot = lists.get(engine)!
  return slot.mutex(async () => {
    slot.followed ??= await loadList(context, engine)
    const current = await follow(context, engine, slot.followed, task)
    await saveList(context, engine, slot.followed)
    return work(current)
  })
}
