import type { Asset, SottoAddress } from '@sotto/protocol/internal'
import { concatBytes, policyIdOf } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { type Earmark, readEarmark } from '../earmark.js'
import { decodeRow, encodeRow, type RowChanges, type Rows, rowKey } from '../rows.js'
import { markOf, type NoteRow } from './noteRows.js'

// The unspent notes, packed, so that a balance or a choice of notes opens one row for 512 of them. A row is
// u32 length ‖ its purses ‖ a record of RECORD_BYTES for each note.

export const HELD = 'held'

const NOTES_PER_ROW = 512
const RECORD_BYTES = 48

type Purse = {
  asset: Asset
  /** The address that holds a regulated note. An open one can be spent with any other of the wallet's. */
  holder?: SottoAddress | undefined
}

/** All that choosing a note needs. Spending it needs its row. */
export type HeldNote = Purse &
  Earmark &
  Pick<NoteRow, 'index' | 'assetId' | 'value' | 'position' | 'blockNumber'> & {
    nullifierMark: number
    commitmentMark: number
  }

export const toHeld = (note: NoteRow): HeldNote => ({
  index: note.index,
  asset: note.asset,
  assetId: note.assetId,
  holder: policyIdOf(note.assetId) === 0 ? undefined : note.address,
  value: note.value,
  position: note.position,
  blockNumber: note.blockNumber,
  nullifierMark: markOf(note.nullifier),
  commitmentMark: markOf(note.commitment),
  ...readEarmark(note.earmark),
})

function pack(notes: readonly HeldNote[]): Uint8Array {
  const purses: Purse[] = []
  const places = new Map<string, number>()
  const records = new Uint8Array(notes.length * RECORD_BYTES)
  const view = new DataView(records.buffer)
  for (const [i, note] of notes.entries()) {
    const { asset, holder } = note
    const name = `${asset.assetId} ${holder}`
    if (!places.has(name)) places.set(name, purses.push({ asset, holder }) - 1)
    const at = i * RECORD_BYTES
    view.setUint16(at, note.index % NOTES_PER_ROW)
    view.setUint16(at + 2, places.get(name)!)
    view.setUint32(at + 4, note.position)
    view.setBigUint64(at + 8, note.blockNumber)
    view.setBigUint64(at + 16, note.value >> 64n)
    view.setBigUint64(at + 24, note.value)
    view.setUint32(at + 32, note.nullifierMark)
    view.setUint32(at + 36, note.commitmentMark)
    view.setUint32(at + 40, Math.floor(note.tag / 2 ** 16))
    view.setUint16(at + 44, note.tag % 2 ** 16)
    view.setUint16(at + 46, note.covers)
  }
  const head = encodeRow(purses)
  const packed = concatBytes(new Uint8Array(4), head, records)
  new DataView(packed.buffer).setUint32(0, head.length)
  return packed
}

function unpack(first: number, packed: Uint8Array, notes: HeldNote[]): void {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length)
  const start = 4 + view.getUint32(0)
  const purses = decodeRow(packed.subarray(4, start)) as Purse[]
  for (let at = start; at < packed.length; at += RECORD_BYTES) {
    const { asset, holder } = purses[view.getUint16(at + 2)]!
    const [high, low] = [view.getBigUint64(at + 16), view.getBigUint64(at + 24)]
    notes.push({
      index: first + view.getUint16(at),
      asset,
      assetId: asset.assetId,
      holder,
      value: high === 0n ? low : (high << 64n) | low,
      position: view.getUint32(at + 4),
      blockNumber: view.getBigUint64(at + 8),
      nullifierMark: view.getUint32(at + 32),
      commitmentMark: view.getUint32(at + 36),
      tag: view.getUint32(at + 40) * 2 ** 16 + view.getUint16(at + 44),
      covers: view.getUint16(at + 46),
    })
  }
}

/** In the tree's order. */
export async function loadHeld(rows: Rows, count: number): Promise<HeldNote[]> {
  const notes: HeldNote[] = []
  for await (const [key, packed] of rows.table<Uint8Array>(HELD)) {
    if (!packed) throw errors.STORE_DAMAGED()
    unpack(Number.parseInt(key.slice(HELD.length + 1), 16) * NOTES_PER_ROW, packed, notes)
  }
  if (notes.length !== count) throw errors.STORE_DAMAGED()
  return notes
}

/** Packs again each row in which one of the `moved` notes has come or gone. */
export function saveHeld(
  changes: RowChanges,
  held: readonly HeldNote[],
  moved: readonly { index: number }[],
): void {
  const rowOf = ({ index }: { index: number }): number => Math.floor(index / NOTES_PER_ROW)
  const stale = new Map(moved.map((note): [number, HeldNote[]] => [rowOf(note), []]))
  if (stale.size > 0) for (const note of held) stale.get(rowOf(note))?.push(note)
  for (const [row, notes] of stale) changes.set(rowKey(HELD, row), notes.length > 0 ? pack(notes) : undefined)
}
