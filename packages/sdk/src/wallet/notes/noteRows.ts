import type { Asset, Hex, LeafPath, Note, SottoAddress } from '@sotto/protocol'
import { type Rows, rowKey } from '../rows.js'

export const NOTES = 'notes'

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

/** `index` counts the wallet's notes in the tree's order. Rows of version 1 have no `earmark`: see earmark.ts. */
export type NoteRow = OwnedNote & { index: number; earmark?: Hex }

export const noteKey = (index: number): string => rowKey(NOTES, index)

export async function readNotes(rows: Rows, wanted: readonly { index: number }[]): Promise<NoteRow[]> {
  const notes = await rows.getAll<OwnedNote>(wanted.map(({ index }) => noteKey(index)))
  return notes.map((note, i) => ({ ...note, index: wanted[i]!.index }))
}

/** Enough of a hash to tell which few rows are worth opening. Only a whole row says that it is the one. */
export const markOf = (hash: bigint | Hex): number => Number(BigInt(hash) & 0xffffffffn)
