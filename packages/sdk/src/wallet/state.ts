import type { Asset, Attachment, Hex, LeafPath, Note, SottoAddress, TreeState } from '@sotto/protocol'
import { errors } from '../base/errors.js'
import type { BlockMark } from '../ports/pool.js'
import { type RowChanges, type Rows, rowKey } from './rows.js'

export type Spend = {
  blockNumber: bigint
  txHash: Hex
  /** The first commitment of the joinsplit that spent the note. It tells one attempt from another. */
  commitment: bigint
  /** From that joinsplit's change: see changeSeed.ts. */
  keyTag?: Hex
}

export type OwnedNote = Note &
  LeafPath & {
    asset: Asset
    address: SottoAddress
    commitment: bigint
    /** 0 in a wallet that has only an incoming key. */
    nullifier: bigint
    blockNumber: bigint
    spent?: Spend
  }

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
export type HistoryRow = HistoryEntry & {
  by?: bigint
  /** Of a note received under an incoming key alone: whether the wallet's own joinsplit made it. The first release left it out. */
  isChange?: boolean
}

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

/** What a wallet derives from the chain. It can always be rebuilt. History stays in the store. */
export type WalletState = SyncState & { notes: OwnedNote[] }

export const TABLE = {
  notes: 'notes',
  history: 'history',
  assets: 'assets',
  historyIndex: 'history-index',
} as const

const SYNC_KEY = 'sync'

export async function loadState(rows: Rows): Promise<WalletState | undefined> {
  const sync = await rows.get<SyncState>(SYNC_KEY)
  if (!sync) return undefined
  const notes: OwnedNote[] = []
  for await (const [, note] of rows.table<OwnedNote>(TABLE.notes)) {
    if (!note) throw errors.STORE_DAMAGED()
    notes.push(note)
  }
  if (notes.length !== sync.cursor.noteCount) throw errors.STORE_DAMAGED()
  return { ...sync, notes }
}

export const saveState = (
  rows: Rows,
  { cursor, checkpoints }: SyncState,
  changes: RowChanges = new Map(),
): Promise<void> => rows.write(changes.set(SYNC_KEY, { cursor, checkpoints }))

export const noteKey = (index: number): string => rowKey(TABLE.notes, index)

/** Forgets what was derived from the chain. The journal stays. */
export async function clearState(rows: Rows): Promise<void> {
  await rows.write(new Map([[SYNC_KEY, undefined]]))
  for (const table of Object.values(TABLE)) await rows.clear(table)
}
