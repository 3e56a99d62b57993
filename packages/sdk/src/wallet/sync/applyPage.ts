import { canView, growTree, nullifierOf } from '@sotto/protocol/internal'
import { keysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import { assetBook, keepAssetsOf } from '../assets.js'
import { earmarkBytesOf } from '../earmark.js'
import { firstGrown } from '../notes/firstGrown.js'
import type { HeldNote } from '../notes/heldNotes.js'
import { saveHeld, toHeld } from '../notes/heldNotes.js'
import { markOf, noteKey, type OwnedNote, readNotes } from '../notes/noteRows.js'
import { logSpent } from '../notes/spentLog.js'
import { type RowChanges, type Rows, rowKey } from '../rows.js'
import type { HistoryRow } from '../state.js'
import { saveState, TABLE, type WalletState } from '../state.js'
import type { PlacedRecord } from './checkPage.js'
import { describeRecord } from './describeRecord.js'
import type { ScannedPage } from './scanPages.js'

const revisionOf = (note: OwnedNote): number => (note.spent ? -1 : note.siblings.length)

/** The notes that a page may spend, and those whose paths it makes longer. */
function touchedBy({ held, cursor }: WalletState, records: readonly PlacedRecord[]): HeldNote[] {
  const marks = new Set<number>()
  let { size } = cursor.tree
  for (const { operations, leaves } of records) {
    size += leaves.length
    for (const { joinsplits } of operations)
      for (const { nullifiers } of joinsplits)
        for (const nullifier of nullifiers) marks.add(markOf(nullifier))
  }
  const grown = firstGrown(cursor.tree.size, size)
  return held.filter(({ position, nullifierMark }) => position >= grown || marks.has(nullifierMark))
}

/** Reads one page into `state` and saves it in one write. After an error, load `state` again. */
export async function applyPage(
  ports: Ports,
  rows: Rows,
  state: WalletState,
  page: ScannedPage,
): Promise<void> {
  const keys = keysOf(ports)
  const { cursor } = state
  const { records, digest, received } = page
  const isSinceBirthday = ({ blockNumber }: PlacedRecord): boolean => blockNumber >= (ports.birthday ?? 0n)

  const changes: RowChanges = new Map()
  const assets = assetBook(ports, rows, changes)
  const notes = canView(keys) && state.held.length > 0 ? await readNotes(rows, touchedBy(state, records)) : []
  const revisions = notes.map(revisionOf)
  const unspent = new Map(notes.map((note) => [note.nullifier, note]))
  let nodes: Iterator<bigint>
  const tree = growTree(cursor.tree, () => nodes.next().value)
  for (const note of unspent.values()) tree.follow(note)

  let { historyCount, noteCount } = cursor
  for (const record of records) {
    const { blockNumber, txHash, timestamp } = record
    for (const asset of record.assets) await assets.add(asset, blockNumber)

    const { movements = [], spends = [] } = isSinceBirthday(record)
      ? describeRecord({ keys, received, unspent }, record)
      : {}
    for (const { assetId, ...movement } of movements) {
      const entry: HistoryRow = {
        ...movement,
        asset: await assets.find(assetId),
        txHash,
        blockNumber,
        timestamp,
      }
      changes.set(rowKey(TABLE.history, historyCount++), entry)
    }
    for (const { inputs, ...spend } of spends)
      for (const note of inputs) note.spent = { ...spend, blockNumber, txHash }

    nodes = record.nodes.values()
    for (const [i, commitment] of record.leaves.entries()) {
      const position = record.sizeBefore + i
      const found = received.get(position)
      if (found && found.note.value > 0n) {
        const asset = await assets.find(found.note.assetId)
        const nullifier = canView(keys) ? nullifierOf(keys.nk, commitment, position) : 0n
        const note = {
          ...found.note,
          asset,
          address: found.to,
          commitment,
          nullifier,
          position,
          siblings: [],
          blockNumber,
          index: noteCount++,
          earmark: earmarkBytesOf(found.noteSeed),
        }
        notes.push(note)
        if (canView(keys)) {
          unspent.set(nullifier, note)
          tree.follow(note)
        }
      }
      tree.append(commitment)
    }
  }

  for (const [i, note] of notes.entries())
    if (revisionOf(note) !== revisions[i]) changes.set(noteKey(note.index), note)
  const added = notes.slice(revisions.length)
  const spent = notes
    .filter((note) => note.spent)
    .sort((a, b) => Number(a.spent!.blockNumber - b.spent!.blockNumber))
  const gone = new Set(spent.map(({ index }) => index))
  state.held = [...state.held, ...added.map(toHeld)].filter(({ index }) => !gone.has(index))
  saveHeld(changes, state.held, [...added, ...spent])
  await logSpent(rows, changes, state.spentCount, spent)
  state.spentCount += spent.length
  await keepAssetsOf(rows, changes, added)
  const recordBlock = records.at(-1)?.blockNumber ?? cursor.recordBlock
  state.cursor = {
    block: page.toBlock,
    recordBlock,
    tree: tree.state(),
    digest,
    noteCount,
    historyCount,
  }
  await saveState(rows, state, changes)
}
