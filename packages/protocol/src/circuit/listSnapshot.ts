import { sha256 } from '@noble/hashes/sha2.js'
import { byteReader, byteWriter, concatBytes, toBytes, toHex } from '../bytes.js'
import { errors } from './errors.js'
import {
  decodeListChanges,
  encodeListChanges,
  LIST_DEPTH,
  LIST_LEAF_BYTES,
  type ListChange,
} from './listLeaf.js'

const VERSION = 1
const NODE_BYTES = 36
const CHECKSUM_BYTES = 32

export type ListSnapshot = { leaves: ListChange[]; levels: Map<number, bigint>[] }

/** The version, the counted leaves, each level's counted nodes, then the SHA-256 of all that. */
export function encodeListSnapshot({ leaves, levels }: ListSnapshot): Uint8Array {
  const parts = [toBytes(VERSION, 1), toBytes(leaves.length, 4), encodeListChanges(leaves)]
  for (const nodes of levels) {
    const { bytes, write } = byteWriter(nodes.size * NODE_BYTES)
    for (const [index, node] of nodes) {
      write(index, 4)
      write(node, 32)
    }
    parts.push(toBytes(nodes.size, 4), bytes)
  }
  const body = concatBytes(...parts)
  return concatBytes(body, sha256(body))
}

export function decodeListSnapshot(bytes: Uint8Array): ListSnapshot {
  const damaged = (): Error => errors.MALFORMED_LIST('The saved list is damaged.')
  const body = bytes.subarray(0, -CHECKSUM_BYTES)
  if (toHex(sha256(body)) !== toHex(bytes.subarray(-CHECKSUM_BYTES))) throw damaged()
  const reader = byteReader(body, damaged)
  if (reader.number(1) !== VERSION) throw errors.MALFORMED_LIST('The saved list is of another version.')
  const leaves = decodeListChanges(reader.bytes(reader.number(4) * LIST_LEAF_BYTES))
  function readLevel(): Map<number, bigint> {
    const nodes = new Map<number, bigint>()
    for (let left = reader.number(4); left > 0; left--) nodes.set(reader.number(4), reader.bigint(32))
    return nodes
  }
  return { leaves, levels: Array.from({ length: LIST_DEPTH + 1 }, readLevel) }
}
