import type { Asset, Attachment, Hex, TreeState } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { BlockMark } from '../ports/pool.js'
import { ASSETS, keepAssetsOf } from './assets.js'
import type { HeldNote } from './notes/heldNotes.js'
import { HELD, loadHeld, saveHeld, toHeld } from './notes/heldNotes.js'
import type { NoteRow, OwnedNote } from './notes/noteRows.js'
import { NOTES } from './notes/noteRows.js'
import { logSpent, SPENT } from './notes/spentLog.js'
import type { RowChanges, Rows } from './rows.js'

export type HistoryEntry = Attachment & {
  /** A `fee` goes to a relayer or to the treasury. A `deposit` to another's address has `direction` out. */
  kind: 'deposit' | 'receive' | 'send' | 'withdraw' | 'fee'
  direction: 'in' | 'out'
  asset: Asset
  amount: bigint
  /** A Sotto address, or for a payout a public one. */
  to?: string
  /** The depositor's public address, or a sender's Sotto address if the note proves it. */
  from?: string
  /** What a receipt for this one note reveals. */
  note?: { commitment: bigint; position: number; noteSeed: Hex }
  txHash: Hex
  blockNumber: bigint
  /** Seconds since 1970. */
  timestamp: number
}

/** `by` is the first commitment of the wallet's own joinsplit that made the entry. Rows of version 1 lack it. */
export type HistoryRow = HistoryEntry & { by?: bigint }

/** How far the wallet has read, and what it had found by then. */
export type Cursor = {
  block: bigint
  /** The block of the last record. A gap found later lies after it. */
  recordBlock: bigint
  tree: TreeState
  digest: Hex
  noteCount: number
  historyCount: number
}

/** A cursor that matched the vault's own digest at that block. */
export type Checkpoint = Cursor & BlockMark

export type SyncState = { cursor: Cursor; checkpoints: Checkpoint[] }

/** What a wallet derives from the chain. It can always be rebuilt. History and whole notes stay in the store. */
export type WalletState = SyncState & { held: HeldNote[]; spentCount: number }

export const TABLE = { notes: NOTES, held: HELD, spent: SPENT, history: 'history', assets: ASSETS } as const

const SYNC_KEY = 'sync'

/** The first release wrote no `packed`. The packed rows are then made from the notes, as they are for another version. */
type SyncRow = SyncState & { packed?: { version: number; held: number; spent: number } }

const PACKED_VERSION = 1

async function packNotes(rows: Rows, { cursor, checkpoints }: SyncState): Promise<WalletState> {
  const notes: NoteRow[] = []
  for await (const [, note] of rows.table<OwnedNote>(NOTES)) {
    if (!note) throw errors.STORE_DAMAGED()
    notes.push({ ...note, index: notes.length })
  }
  if (notes.length !== cursor.noteCount) throw errors.STORE_DAMAGED()
  const held = notes.filter(({ spent }) => !spent).map(toHeld)
  const spent = notes
    .filter((note) => note.spent)
    .sort((a, b) => Number(a.spent!.blockNumber - b.spent!.blockNumber))
  for (const table of [HELD, SPENT]) await rows.clear(table)
  const changes: RowChanges = new Map()
  saveHeld(changes, held, held)
  await logSpent(rows, changes, 0, spent)
  await keepAssetsOf(rows, changes, notes)
  const state = { cursor, checkpoints, held, spentCount: spent.length }
  await saveState(rows, state, changes)
  return state
}

export async function loadState(rows: Rows): Promise<WalletState | undefined> {
  const row = await rows.get<SyncRow>(SYNC_KEY)
  if (!row) return undefined
  const { cursor, checkpoints, packed } = row
  if (packed?.version !== PACKED_VERSION) return packNotes(rows, row)
  return { cursor, checkpoints, held: await loadHeld(rows, packed.held), spentCount: packed.spent }
}

export function saveState(
  rows: Rows,
  { cursor, checkpoints, held, spentCount }: WalletState,
  changes: RowChanges = new Map(),
): Promise<void> {
  const packed = { version: PACKED_VERSION, held: held.length, spent: spentCount }
  return rows.write(changes.set(SYNC_KEY, { cursor, checkpoints, packed } satisfies SyncRow))
}

/** Forgets what was derived from the chain. The journal stays. */
export async function clearState(rows: Rows): Promise<void> {
  await rows.write(new Map([[SYNC_KEY, undefined]]))
  for (const table of Object.values(TABLE)) await rows.clear(table)
}
