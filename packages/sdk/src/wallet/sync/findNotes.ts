import {
  canView,
  type DecryptedNote,
  decryptNote,
  type Keys,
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

/** The notes in `records` that `keys` can open, by position. */
export async function findNotes(
  keys: Keys,
  scanner: Scanner,
  records: readonly VaultRecord[],
): Promise<Map<number, DecryptedNote>> {
  // Loops, since flatMap and a view for each note would cost as much as the scan.
  const published: PlacedNote[] = []
  for (const record of records) {
    if (record.deposits.length > 0) published.push(...depositedNotes(record))
    for (const { joinsplits } of record.operations)
      for (const joinsplit of joinsplits) published.push(...outputNotes(joinsplit))
  }
  const heads = new Uint8Array(published.length * SCAN_BYTES)
  for (let i = 0; i < published.length; i++) {
    const { ciphertext } = published[i]!
    for (let k = 0; k < SCAN_BYTES; k++) heads[i * SCAN_BYTES + k] = ciphertext[k]!
  }

  const found = new Map<number, DecryptedNote>()
  for (const { index, shared } of published.length > 0 ? await scanner(keys.ivk, heads) : []) {
    const decrypted = decryptNote(keys, published[index]!, shared)
    if (decrypted) found.set(published[index]!.position, decrypted)
  }
  return found
}

/** A note that this wallet sent, if its keys reach that far. */
export const findSent = (keys: Keys, note: PublishedNote): DecryptedNote | undefined =>
  canView(keys) ? recoverNote(keys.ovk, note) : undefined
