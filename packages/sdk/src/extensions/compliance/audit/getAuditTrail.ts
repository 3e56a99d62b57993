import {
  type Asset,
  EMPTY_DIGEST,
  type Hex,
  hasCode,
  type Point,
  policyIdOf,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../../../base/errors.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import type { SottoContext } from '../../../ports/context.js'
import type { Ports } from '../../../ports/openPorts.js'
import { openPorts } from '../../../ports/openPorts.js'
import type { PoolHead } from '../../../ports/pool.js'
import type { Source, SourceEvent } from '../../../ports/source.js'
import type { PageStart } from '../../../wallet/sync/checkPage.js'
import { checkPage, type PlacedRecord } from '../../../wallet/sync/checkPage.js'
import { type AuditorEpoch, readAuditors } from '../describePolicy.js'
import { findRegulated } from '../engine.js'
import { forgetTrail, loadTrail, saveTrail } from './savedTrail.js'

const ROUNDS = 3
/** A node that is no archive keeps the state of about 128 blocks, and a trail's block should be well within those. */
const FRESH_BLOCKS = 16n
const CATCH_UPS = 8

/** All that the vault has published about one policy, up to one block. It holds no secret. */
export type AuditTrail = {
  policyId: number
  blockNumber: bigint
  assets: Asset[]
  auditors: AuditorEpoch[]
  /** Only the policy's own deposits, joinsplits and payouts are left in them. */
  records: Pick<PlacedRecord, 'blockNumber' | 'txHash' | 'timestamp' | 'deposits' | 'operations'>[]
}

/** One joinsplit's encrypted record. The auditor's key, or each share of it, multiplies `ephemeral`. */
export type SealedRecord = {
  txHash: Hex
  epoch: number
  auditorKey: Point
  ephemeral: Point
  words: bigint[]
}

type Found = Pick<AuditTrail, 'assets' | 'records'> & { cursor: PageStart; kept: number }

type Reading = { ports: Ports; policyId: number; task: TaskOptions }

/** Adds the policy's part of a record, and says whether it had one. */
function take(
  found: Found,
  policyId: number,
  { blockNumber, txHash, timestamp, ...record }: PlacedRecord,
): boolean {
  const isOurs = (assetId: bigint): boolean => policyIdOf(assetId) === policyId
  const assets = record.assets.filter(({ assetId }) => isOurs(assetId))
  const deposits = record.deposits.filter(({ assetId }) => isOurs(assetId))
  const operations = record.operations
    .map(({ digest, joinsplits, payouts }) => ({
      digest,
      joinsplits: joinsplits.filter(({ audit }) => audit?.policyId === policyId),
      payouts: payouts.filter(({ asset }) => isOurs(asset)),
    }))
    .filter(({ joinsplits }) => joinsplits.length > 0)
  found.assets.push(...assets)
  if (deposits.length + operations.length > 0)
    found.records.push({ blockNumber, txHash, timestamp, deposits, operations })
  return assets.length + deposits.length + operations.length > 0
}

async function resume({ ports, policyId }: Reading): Promise<Found> {
  const saved = await loadTrail(ports, policyId)
  if (!saved) await forgetTrail(ports, policyId)
  const start = { block: ports.pool.deployment.deployedAt - 1n, size: 0, digest: EMPTY_DIGEST }
  const found: Found = { assets: [], records: [], cursor: saved?.cursor ?? start, kept: saved?.kept ?? 0 }
  for (const record of saved?.records ?? []) take(found, policyId, record)
  return found
}

async function readTo(
  { ports, policyId, task }: Reading,
  source: Source,
  found: Found,
  head: PoolHead,
): Promise<void> {
  const { vault, deployedAt } = ports.pool.deployment
  const range = { vault, fromBlock: found.cursor.block + 1n, toBlock: head.block, signal: task.signal }
  if (found.cursor.digest !== head.digest && found.cursor.block < head.block)
    for await (const page of source.records(range)) {
      const { records, digest } = checkPage(found.cursor, page)
      const events = new Map<number, SourceEvent>()
      for (const [i, record] of records.entries())
        if (take(found, policyId, record)) events.set(record.sizeBefore, page.events[i]!)
      const size = records.reduce((sum, { leaves }) => sum + leaves.length, found.cursor.size)
      found.cursor = { block: page.toBlock, size, digest }
      found.kept += events.size
      await saveTrail(ports, policyId, found, events)
      const [done, total] = [Number(page.toBlock - deployedAt), Number(head.block - deployedAt)]
      task.onProgress?.({ step: 'sync', message: 'Reading the vault', done, total })
    }
  if (found.cursor.digest !== head.digest) throw errors.SOURCE_INCOMPLETE()
}

/** Reads on until the chain has hardly moved meanwhile, so that a node still has the state of the block reached. */
async function catchUp(reading: Reading, source: Source): Promise<Omit<AuditTrail, 'policyId' | 'auditors'>> {
  const { pool } = reading.ports
  const found = await resume(reading)
  let head = await pool.head()
  for (let round = 1; ; round++) {
    await readTo(reading, source, found, head)
    const next = await pool.head()
    if (next.block - head.block <= FRESH_BLOCKS || round === CATCH_UPS)
      return { assets: found.assets, records: found.records, blockNumber: head.block }
    head = next
  }
}

/**
 * Reads a regulated token's history with no key. The vault's running digest proves that nothing is missing. Each page is
 * saved in the client's store, and a later call carries on from there.
 */
export async function getAuditTrail(
  context: SottoContext,
  { token, ...task }: TaskOptions & { token: Address },
): Promise<AuditTrail> {
  const { engine, policyId } = await findRegulated(context, token)
  const ports = await openPorts(context)
  let failure: unknown
  for (const source of Array.from({ length: ROUNDS }, () => context.sources).flat()) {
    const read = await tryCatch(catchUp({ ports, policyId, task }, source))
    if (read.ok) return { ...read.value, policyId, auditors: await readAuditors(context, engine) }
    task.signal?.throwIfAborted()
    failure = read.error
    // What was saved may be the part that is false, or that a reorganisation has undone.
    if (!hasCode(read.error, 'RPC_FAILED', 'HISTORY_PRUNED')) await forgetTrail(ports, policyId)
  }
  throw failure
}

/** The trail's encrypted records, in the chain's order. */
export const sealedRecordsOf = ({ records, auditors }: AuditTrail): SealedRecord[] =>
  records.flatMap(({ txHash, operations }) =>
    operations.flatMap(({ joinsplits }) =>
      joinsplits.map(({ audit }) => {
        const { epoch, words } = audit!
        const auditorKey = auditors[epoch - 1]?.publicKey
        if (!auditorKey)
          throw errors.SOURCE_INCOMPLETE(`The node does not know the auditor key of epoch ${epoch}.`)
        return { txHash, epoch, auditorKey, ephemeral: { x: words[0]!, y: words[1]! }, words }
      }),
    ),
  )
