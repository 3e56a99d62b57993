import { concatBytes } from '@sotto/protocol/internal'
import { type RowChanges, type Rows, rowKey } from '../rows.js'
import { markOf, type NoteRow } from './noteRows.js'

// The spent notes, packed in the order of their spending. It is read only to find one by its nullifier or by the key of
// its payment. A record is u32 index ‖ u32 nullifier's mark ‖ u32 key's mark ‖ u64 block.

export const SPENT = 'spent'

const RECORDS_PER_ROW = 1024
const RECORD_BYTES = 20
const ROW_BYTES = RECORDS_PER_ROW * RECORD_BYTES
const MARK_AT = { nullifier: 4, key: 8 }

export type SpentLog = DataView

export type SpentBy = keyof typeof MARK_AT

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** The records from row `first` on. */
async function readFrom(rows: Rows, first: number, count: number): Promise<Uint8Array> {
  const length = Math.ceil(count / RECORDS_PER_ROW) - first
  const keys = Array.from({ length }, (_, i) => rowKey(SPENT, first + i))
  return concatBytes(...(await rows.getAll<Uint8Array>(keys)))
}

function writeFrom(changes: RowChanges, first: number, records: Uint8Array): void {
  for (let at = 0; at < records.length; at += ROW_BYTES)
    changes.set(rowKey(SPENT, first + at / ROW_BYTES), records.slice(at, at + ROW_BYTES))
}

export const loadSpentLog = async (rows: Rows, count: number): Promise<SpentLog> =>
  viewOf(await readFrom(rows, 0, count))

/** The notes that may be the ones meant by these marks, oldest spend first. */
export function searchSpentLog(log: SpentLog, by: SpentBy, marks: ReadonlySet<number>): { index: number }[] {
  const found: { index: number }[] = []
  for (let at = 0; at < log.byteLength; at += RECORD_BYTES)
    if (marks.has(log.getUint32(at + MARK_AT[by]))) found.push({ index: log.getUint32(at) })
  return found
}

/** Adds to a log of `count` records. */
export async function logSpent(
  rows: Rows,
  changes: RowChanges,
  count: number,
  notes: readonly NoteRow[],
): Promise<void> {
  if (notes.length === 0) return
  const added = new Uint8Array(notes.length * RECORD_BYTES)
  const view = viewOf(added)
  for (const [i, { index, nullifier, spent }] of notes.entries()) {
    const at = i * RECORD_BYTES
    view.setUint32(at, index)
    view.setUint32(at + MARK_AT.nullifier, markOf(nullifier))
    view.setUint32(at + MARK_AT.key, markOf(spent!.keyTag ?? 0n))
    view.setBigUint64(at + 12, spent!.blockNumber)
  }
  const first = Math.floor(count / RECORDS_PER_ROW)
  writeFrom(changes, first, concatBytes(await readFrom(rows, first, count), added))
}

/** Takes out the spends after `block`, and returns their notes. */
export async function cutSpentLog(
  rows: Rows,
  changes: RowChanges,
  count: number,
  block: bigint,
): Promise<{ index: number }[]> {
  const records = await readFrom(rows, 0, count)
  const log = viewOf(records)
  const revived: { index: number }[] = []
  let end = records.length
  for (; end > 0 && log.getBigUint64(end - 8) > block; end -= RECORD_BYTES)
    revived.push({ index: log.getUint32(end - RECORD_BYTES) })
  const first = Math.floor(end / ROW_BYTES)
  for (let row = first; row * RECORDS_PER_ROW < count; row++) changes.set(rowKey(SPENT, row), undefined)
  writeFrom(changes, first, records.subarray(first * ROW_BYTES, end))
  return revived
}

export function keyMarksOf(log: SpentLog): Set<number> {
  const marks = new Set<number>()
  for (let at = 0; at < log.byteLength; at += RECORD_BYTES) marks.add(log.getUint32(at + MARK_AT.key))
  return marks
}
