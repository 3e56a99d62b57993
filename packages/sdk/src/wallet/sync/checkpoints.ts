import { EMPTY_DIGEST, emptyTree, heightOf } from '@sotto/protocol/internal'
import type { Ports } from '../../ports/openPorts.js'
import type { PoolHead } from '../../ports/pool.js'
import type { AssetRow } from '../assets.js'
import { firstGrown } from '../notes/firstGrown.js'
import { saveHeld, toHeld } from '../notes/heldNotes.js'
import { noteKey, readNotes } from '../notes/noteRows.js'
import { cutSpentLog } from '../notes/spentLog.js'
import { type RowChanges, type Rows, rowKey } from '../rows.js'
import { type Checkpoint, type Cursor, clearState, saveState, TABLE, type WalletState } from '../state.js'
import { forgetEndedChain } from './forgetEndedChain.js'

/** Keeps the oldest checkpoint in each doubling of age, so a reorganisation costs a re-read near its own depth. */
export function withCheckpoint(checkpoints: readonly Checkpoint[], newest: Checkpoint): Checkpoint[] {
  const band = ({ block }: Checkpoint): number => (newest.block - block).toString(2).length
  const older = checkpoints.filter(({ block }) => block < newest.block)
  return [...older.filter((checkpoint, i) => i === 0 || band(checkpoint) !== band(older[i - 1]!)), newest]
}

async function readBirth(ports: Ports, block: bigint): Promise<Checkpoint> {
  const { size: _, ...head } = await ports.pool.headAt(block)
  return {
    ...head,
    recordBlock: block,
    tree: await ports.pool.treeAt(block),
    noteCount: 0,
    historyCount: 0,
  }
}

/** The cursor before the vault's first record. */
export function vaultStart({ deployedAt }: { deployedAt: bigint }): Cursor {
  const block = deployedAt > 0n ? deployedAt - 1n : 0n
  return { block, recordBlock: block, tree: emptyTree(), digest: EMPTY_DIGEST, noteCount: 0, historyCount: 0 }
}

/** An empty wallet: at its birthday if a node still has the vault's state then, and else at the vault's start. */
export async function freshState(ports: Ports, rows: Rows): Promise<WalletState> {
  await clearState(rows)
  await forgetEndedChain(ports, rows)
  const { deployedAt } = ports.pool.deployment
  const { birthday = 0n } = ports
  const birth =
    birthday > deployedAt ? await readBirth(ports, birthday - 1n).catch(() => undefined) : undefined
  if (birth) return { cursor: birth, checkpoints: [birth], held: [], spentCount: 0 }
  return { cursor: vaultStart({ deployedAt }), checkpoints: [], held: [], spentCount: 0 }
}

/** The newest checkpoint that is still on the chain. */
export async function findCanonical(
  ports: Ports,
  checkpoints: readonly Checkpoint[],
  head: PoolHead,
): Promise<Checkpoint | undefined> {
  for (const checkpoint of checkpoints.toReversed()) {
    if (checkpoint.block > head.block) continue
    const mark = checkpoint.block === head.block ? head : await ports.pool.block(checkpoint.block)
    if (mark.hash === checkpoint.hash) return checkpoint
  }
  return undefined
}

/** Undoes everything after `checkpoint`: later notes vanish, later spends are revived, and paths are cut back. */
export async function rollBack(rows: Rows, state: WalletState, checkpoint: Checkpoint): Promise<WalletState> {
  const changes: RowChanges = new Map()
  for (let i = checkpoint.noteCount; i < state.cursor.noteCount; i++) changes.set(noteKey(i), undefined)
  for (let i = checkpoint.historyCount; i < state.cursor.historyCount; i++)
    changes.set(rowKey(TABLE.history, i), undefined)
  for await (const [key, row] of rows.table<AssetRow>(TABLE.assets))
    if (!row || row.blockNumber > checkpoint.block) changes.set(key, undefined)

  const isKept = ({ index }: { index: number }): boolean => index < checkpoint.noteCount
  const unspent = await cutSpentLog(rows, changes, state.spentCount, checkpoint.block)
  const revived = await readNotes(rows, unspent.filter(isKept))
  const kept = state.held.filter(isKept)
  const grown = firstGrown(checkpoint.tree.size, state.cursor.tree.size)
  for (const note of [
    ...revived,
    ...(await readNotes(
      rows,
      kept.filter(({ position }) => position >= grown),
    )),
  ]) {
    const siblings = note.siblings.slice(0, heightOf(note.position, checkpoint.tree.size))
    changes.set(noteKey(note.index), { ...note, siblings, spent: undefined })
  }
  const held = [...kept, ...revived.map(toHeld)].sort((a, b) => a.index - b.index)
  saveHeld(changes, held, [...revived, ...state.held.slice(kept.length)])
  const checkpoints = state.checkpoints.filter(({ block }) => block <= checkpoint.block)
  const next = { cursor: checkpoint, checkpoints, held, spentCount: state.spentCount - unspent.length }
  await saveState(rows, next, changes)
  return next
}
