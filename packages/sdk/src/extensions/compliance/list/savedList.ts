import type { Hex } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import type { SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { withRows } from '../../../wallet/withRows.js'
import { createListState, type ListState, type SavedList } from './listState.js'

const VERSION = 1
// A saved copy is written whole, so it is left behind until catching up from it would cost more than that.
const SAVE_AFTER_LEAVES = 32
const SAVE_AFTER_BLOCKS = 10_000n

type Mark = { block: bigint; hash: Hex }

/** A list, and the block at which it was last seen to match its engine. */
export type Followed = { list: ListState; mark?: Mark | undefined; savedBlock: bigint; unsavedLeaves: number }

type Head = Omit<SavedList, 'tree'> & { version: number; mark: Mark }

const keysOf = (engine: Address): [head: string, tree: string] => [
  `issuer/${engine}/head`,
  `issuer/${engine}/tree`,
]

export async function loadList(context: SottoContext, engine: Address): Promise<Followed> {
  const [headKey, treeKey] = keysOf(engine)
  try {
    const [head, tree] = await withRows(await openPorts(context), (rows) =>
      Promise.all([rows.get<Head>(headKey), rows.get<Uint8Array>(treeKey)]),
    )
    if (head?.version === VERSION && tree)
      return {
        list: createListState({ ...head, tree }),
        mark: head.mark,
        savedBlock: head.mark.block,
        unsavedLeaves: 0,
      }
  } catch (error) {
    if (!isError(error, 'STORE_DAMAGED', 'MALFORMED_LIST')) throw error
    context.onWarning("The saved copy of the policy's list was damaged, so it is read from the chain again.")
  }
  return { list: createListState(), savedBlock: -SAVE_AFTER_BLOCKS, unsavedLeaves: 0 }
}

export async function saveList(context: SottoContext, engine: Address, followed: Followed): Promise<void> {
  const { mark, list, unsavedLeaves, savedBlock } = followed
  if (!mark || (unsavedLeaves < SAVE_AFTER_LEAVES && mark.block - savedBlock < SAVE_AFTER_BLOCKS)) return
  const [headKey, treeKey] = keysOf(engine)
  const { tree, ...rest } = await list.save()
  const head: Head = { ...rest, version: VERSION, mark }
  await withRows(await openPorts(context), (rows) =>
    rows.write(
      new Map<string, unknown>([
        [headKey, head],
        [treeKey, tree],
      ]),
    ),
  )
  Object.assign(followed, { savedBlock: mark.block, unsavedLeaves: 0 })
}
