import {
  decodeRecord,
  digestAfter,
  fromHex,
  type Hex,
  toHex,
  type VaultRecord,
} from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import type { SourcePage } from '../../ports/source.js'

export type PlacedRecord = VaultRecord & { blockNumber: bigint; txHash: Hex }

export type PageStart = { block: bigint; size: number; digest: Hex }

/** The inner nodes of a tree's first `size` leaves. */
function nodeCount(size: number): number {
  let count = 0
  for (let nodes = Math.floor(size / 4); nodes > 0; nodes = Math.floor(nodes / 4)) count += nodes
  return count
}

/**
 * Decodes a page, and checks that it follows on from `start` with no gap. That finds most faults early;
 * only comparing the returned digest with the vault's proves the records true.
 */
export function checkPage(start: PageStart, page: SourcePage): { records: PlacedRecord[]; digest: Hex } {
  let { size } = start
  let block = start.block + 1n
  const records = page.events.map(({ blockNumber, txHash, data }) => {
    const record = decodeRecord(data)
    const after = size + record.leaves.length
    const inPlace = blockNumber >= block && blockNumber <= page.toBlock && /^0x[\da-f]{64}$/i.test(txHash)
    if (!inPlace || record.sizeBefore !== size || record.nodes.length !== nodeCount(after) - nodeCount(size))
      throw errors.SOURCE_INCOMPLETE(
        `The source's records have a gap or a fault before block ${blockNumber}.`,
      )
    size = after
    block = blockNumber
    return Object.assign(record, { blockNumber, txHash })
  })
  const digest = digestAfter(
    fromHex(start.digest),
    page.events.map(({ data }) => data),
  )
  return { records, digest: toHex(digest) }
}
