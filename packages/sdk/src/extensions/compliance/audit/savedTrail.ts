import type { Hex } from '@sotto/protocol/internal'
import { decodeRecord, fromHex, toHex } from '@sotto/protocol/internal'
import type { Ports } from '../../../ports/openPorts.js'
import type { SourceEvent } from '../../../ports/source.js'
import type { RowChanges } from '../../../wallet/rows.js'
import { rowKey } from '../../../wallet/rows.js'
import type { PageStart, PlacedRecord } from '../../../wallet/sync/checkPage.js'
import { withRows } from '../../../wallet/withRows.js'

/** How far a policy's records have been read. `kept` counts those that are saved, so that a lost one is noticed. */
type Mark = PageStart & { version: 1; kept: number }

type SavedEvent = Omit<SourceEvent, 'data'> & { data: Hex }

export type SavedTrail = { cursor: PageStart; kept: number; records: PlacedRecord[] }

const tableOf = (policyId: number): string => `audit/${policyId}`
const markOf = (policyId: number): string => `audit-mark/${policyId}`

/** What earlier runs read. It is only what the chain shows, and counts for nothing until the vault's digest confirms it. */
export const loadTrail = (ports: Ports, policyId: number): Promise<SavedTrail | undefined> =>
  withRows(ports, async (rows) => {
    const mark = await rows.get<Mark>(markOf(policyId)).catch(() => undefined)
    const records: PlacedRecord[] = []
    for await (const [, event] of rows.table<SavedEvent>(tableOf(policyId))) {
      const record = event && decodeRecord(fromHex(event.data))
      if (record && mark && record.sizeBefore < mark.size)
        records.push({ ...record, blockNumber: event.blockNumber, txHash: event.txHash })
    }
    if (mark?.version !== 1 || records.length !== mark.kept) return undefined
    const { block, size, digest, kept } = mark
    return { cursor: { block, size, digest }, kept, records }
  })

/** Saves a page's events that concern the policy, each under the tree's size before it, with the mark after the page. */
export const saveTrail = (
  ports: Ports,
  policyId: number,
  { cursor, kept }: Omit<SavedTrail, 'records'>,
  events: ReadonlyMap<number, SourceEvent>,
): Promise<void> =>
  withRows(ports, (rows) => {
    const changes: RowChanges = new Map()
    for (const [size, { blockNumber, txHash, data }] of events)
      changes.set(rowKey(tableOf(policyId), size), {
        blockNumber,
        txHash,
        data: toHex(data),
      } satisfies SavedEvent)
    return rows.write(changes.set(markOf(policyId), { version: 1, ...cursor, kept } satisfies Mark))
  })

export const forgetTrail = (ports: Ports, policyId: number): Promise<void> =>
  withRows(ports, async (rows) => {
    await rows.write(new Map([[markOf(policyId), undefined]]))
    await rows.clear(tableOf(policyId))
  })
