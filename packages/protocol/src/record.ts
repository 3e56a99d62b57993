import { sha256 } from '@noble/hashes/sha2.js'
import { arithmetic } from './arithmetic.js'
import { type ByteReader, byteReader, concatBytes, type Hex, toHex } from './bytes.js'
import { errors } from './errors.js'
import { policyIdOf } from './note.js'
import type { Payout } from './operation.js'

export const STANDARDS = ['native', 'erc20', 'erc721', 'erc1155'] as const
export type Standard = (typeof STANDARDS)[number]

/** What an `assetId` stands for. `token` is the zero address for the native coin, and `id` is 0 but for NFTs. */
export type Asset = { assetId: bigint; standard: Standard; token: Hex; id: bigint }

export type RecordedDeposit = {
  depositor: Hex
  assetId: bigint
  value: bigint
  commitment: bigint
  position: number
  /** For a regulated asset. */
  opening?: { ownerKey: bigint; blinding: bigint }
  ciphertext: Uint8Array
}

export type RecordedJoinsplit = {
  nullifiers: bigint[]
  commitments: bigint[]
  /** The position of the first commitment. */
  position: number
  ciphertexts: Uint8Array
  audit?: { policyId: number; epoch: number; words: bigint[] }
}

export type RecordedOperation = { digest: Hex; joinsplits: RecordedJoinsplit[]; payouts: Payout[] }

/** What one call to the vault published. */
export type VaultRecord = {
  sizeBefore: number
  timestamp: number
  assets: Asset[]
  deposits: RecordedDeposit[]
  operations: RecordedOperation[]
  /** Every appended commitment, in order. */
  leaves: bigint[]
  /** The inner nodes that those leaves completed, in order. */
  nodes: bigint[]
}

export const KIND = {
  asset: 1,
  deposit: 2,
  operation: 3,
  joinsplit: 4,
  audit: 5,
  payout: 6,
  nodes: 7,
} as const

const DIGEST_BYTES = 28

export const EMPTY_DIGEST: Hex = toHex(new Uint8Array(DIGEST_BYTES))

/** The vault's running digest after `record`. `hash` lets a platform supply its own SHA-256. */
export const nextDigest = (
  digest: Uint8Array,
  record: Uint8Array,
  hash: (data: Uint8Array) => Uint8Array = sha256,
): Uint8Array => hash(concatBytes(digest, record)).subarray(0, DIGEST_BYTES)

/** The vault's running digest after all of `records`. */
export const digestAfter = (digest: Uint8Array, records: readonly Uint8Array[]): Uint8Array =>
  arithmetic().chainSha256(digest, records)

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw errors.MALFORMED_RECORD(`A record of the vault lacks ${what}.`)
  return value
}

function readWords(reader: ByteReader, count: number): bigint[] {
  // Sized at once, since a pushed array reserves room for 17.
  const words = new Array<bigint>(Math.ceil(count))
  for (let i = 0; i < count; i++) words[i] = reader.bigint(32)
  return words
}

/** Most of a record's lists hold one item, and a page of records is held while it is scanned. */
function withItem<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item]
  list.push(item)
  return list
}

function readEntry(reader: ByteReader, record: VaultRecord): void {
  const position = record.sizeBefore + record.leaves.length
  const operation = (): RecordedOperation => required(record.operations.at(-1), 'an operation')
  const kind = reader.number(1)
  if (kind === KIND.asset) {
    const assetId = reader.bigint(10)
    const standard = required(STANDARDS[reader.number(1)], 'a known token standard')
    record.assets.push({ assetId, standard, token: toHex(reader.bytes(20)), id: reader.bigint(32) })
  } else if (kind === KIND.deposit) {
    const depositor = toHex(reader.bytes(20))
    const [assetId, value, commitment] = [reader.bigint(10), reader.bigint(16), reader.bigint(32)]
    const opening =
      policyIdOf(assetId) === 0 ? undefined : { ownerKey: reader.bigint(32), blinding: reader.bigint(32) }
    const ciphertext = reader.bytes(reader.number(2))
    record.deposits.push({ depositor, assetId, value, commitment, position, opening, ciphertext })
    record.leaves.push(commitment)
  } else if (kind === KIND.operation) {
    const digest = toHex(reader.bytes(32))
    record.operations = withItem(record.operations, { digest, joinsplits: [], payouts: [] })
  } else if (kind === KIND.joinsplit) {
    const nullifiers = readWords(reader, reader.number(1))
    const commitments = readWords(reader, reader.number(1))
    const joinsplit = { nullifiers, commitments, position, ciphertexts: reader.bytes(reader.number(2)) }
    operation().joinsplits = withItem(operation().joinsplits, joinsplit)
    if (record.leaves.length === 0) record.leaves = commitments.slice()
    else record.leaves.push(...commitments)
  } else if (kind === KIND.audit) {
    const [policyId, epoch] = [reader.number(4), reader.number(4)]
    const words = readWords(reader, reader.number(1))
    required(operation().joinsplits.at(-1), 'a joinsplit').audit = { policyId, epoch, words }
  } else if (kind === KIND.payout) {
    const [asset, amount] = [reader.bigint(10), reader.bigint(16)]
    operation().payouts.push({ asset, amount, recipient: toHex(reader.bytes(20)) })
  } else if (kind === KIND.nodes) {
    record.nodes = readWords(reader, reader.remaining() / 32)
  } else throw errors.MALFORMED_RECORD(`A record of the vault has an entry of unknown kind ${kind}.`)
}

/** Reads the bytes of a `Published` event. Addresses come out in lower case. */
export function decodeRecord(bytes: Uint8Array): VaultRecord {
  const reader = byteReader(bytes, () => errors.MALFORMED_RECORD('A record of the vault is cut short.'))
  const [sizeBefore, timestamp] = [reader.number(4), reader.number(5)]
  const record = { sizeBefore, timestamp, assets: [], deposits: [], operations: [], leaves: [], nodes: [] }
  while (reader.remaining() > 0) readEntry(reader, record)
  return record
}
