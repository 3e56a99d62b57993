import {
  canView,
  ciphertextEnd,
  type DecryptedNote,
  type Keys,
  noteOpener,
  type PublishedNote,
  type RecordedJoinsplit,
  recoverNote,
  SCAN_BYTES,
  splitCiphertexts,
  type VaultRecord,
} from '@sotto/protocol/internal'
import type { Scanner } from '../../ports/scanner.js'

export type PlacedNote = PublishedNote & { position: number }

export const depositedNotes = ({ deposits }: VaultRecord): PlacedNote[] =>
  deposits.flatMap(({ commitment, position, assetId, value, ciphertext: bytes }) =>
    splitCiphertexts(bytes, 1).map((ciphertext) => ({
      commitment,
      position,
      ciphertext,
      deposited: { assetId, value },
    })),
  )

export const outputNotes = ({
  nullifiers,
  commitments,
  ciphertexts,
  position,
}: RecordedJoinsplit): PlacedNote[] =>
  splitCiphertexts(ciphertexts, commitments.length).map((ciphertext, i) => ({
    commitment: commitments[i]!,
    position: position + i,
    ciphertext,
    firstNullifier: nullifiers[0],
  }))

/** The head of each well-formed ciphertext, with its note's position and its record. It makes no object for a note. */
function headsOf(records: readonly VaultRecord[]): {
  heads: Uint8Array
  positions: number[]
  homes: VaultRecord[]
} {
  const heads = new Uint8Array(SCAN_BYTES * records.reduce((sum, { leaves }) => sum + leaves.length, 0))
  const positions: number[] = []
  const homes: VaultRecord[] = []
  function add(record: VaultRecord, joined: Uint8Array, first: number, count: number): void {
    for (let i = 0, start = 0; i < count; i++) {
      const end = ciphertextEnd(joined, start)
      if (end === undefined) return
      const at = positions.length * SCAN_BYTES
      for (let k = 0; k < SCAN_BYTES; k++) heads[at + k] = joined[start + k]!
      positions.push(first + i)
      homes.push(record)
      start = end
    }
  }
  for (const record of records) {
    for (const { ciphertext, position } of record.deposits) add(record, ciphertext, position, 1)
    for (const { joinsplits } of record.operations)
      for (const { ciphertexts, position, commitments } of joinsplits)
        add(record, ciphertexts, position, commitments.length)
  }
  return { heads: heads.subarray(0, positions.length * SCAN_BYTES), positions, homes }
}

const notesOf = (record: VaultRecord): Map<number, PlacedNote> =>
  new Map(
    [
      ...depositedNotes(record),
      ...record.operations.flatMap(({ joinsplits }) => joinsplits.flatMap(outputNotes)),
    ].map((note) => [note.position, note]),
  )

/** The notes in `records` that `keys` can open, by position. */
export async function findNotes(
  keys: Keys,
  scanner: Scanner,
  records: readonly VaultRecord[],
): Promise<Map<number, DecryptedNote>> {
  const { heads, positions, homes } = headsOf(records)
  const notes = new Map<VaultRecord, Map<number, PlacedNote>>()
  const open = noteOpener(keys)
  const found = new Map<number, DecryptedNote>()
  for (const { index, shared } of heads.length > 0 ? await scanner(keys.ivk, heads) : []) {
    const [record, position] = [homes[index], positions[index]!]
    if (!record) continue
    if (!notes.has(record)) notes.set(record, notesOf(record))
    const decrypted = open(notes.get(record)!.get(position)!, shared)
    if (decrypted) found.set(position, decrypted)
  }
  return found
}

/** A note that this wallet sent, if its keys reach that far. */
export const findSent = (keys: Keys, note: PublishedNote): DecryptedNote | undefined =>
  canView(keys) ? recoverNote(keys.ovk, note) : undefined
