import {
  type Asset,
  EMPTY_DIGEST,
  type Hex,
  type Point,
  policyIdOf,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { errors } from '../../../base/errors.js'
import { explainError } from '../../../base/explain/explainError.js'
import type { SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import type { PoolHead } from '../../../ports/pool.js'
import type { Source } from '../../../ports/source.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { checkPage, type PlacedRecord } from '../../../wallet/sync/checkPage.js'
import { type AuditorEpoch, readAuditors } from '../describePolicy.js'
import { findRegulated } from '../engine.js'

const ROUNDS = 2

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

type Reading = { policyId: number; head: PoolHead; task: TaskOptions }

async function readRecords(
  context: SottoContext,
  source: Source,
  { policyId, head, task }: Reading,
): Promise<Pick<AuditTrail, 'assets' | 'records'>> {
  const { deployedAt } = await checkDeployment(context)
  const isOurs = (assetId: bigint): boolean => policyIdOf(assetId) === policyId
  const found: Pick<AuditTrail, 'assets' | 'records'> = { assets: [], records: [] }
  let cursor = { block: deployedAt - 1n, size: 0, digest: EMPTY_DIGEST }
  const range = { vault: context.vault, fromBlock: deployedAt, toBlock: head.block, signal: task.signal }
  for await (const page of source.records(range)) {
    const { records, digest } = checkPage(cursor, page)
    for (const { blockNumber, txHash, timestamp, ...record } of records) {
      found.assets.push(...record.assets.filter(({ assetId }) => isOurs(assetId)))
      const deposits = record.deposits.filter(({ assetId }) => isOurs(assetId))
      const operations = record.operations
        .map(({ digest, joinsplits, payouts }) => ({
          digest,
          joinsplits: joinsplits.filter(({ audit }) => audit?.policyId === policyId),
          payouts: payouts.filter(({ asset }) => isOurs(asset)),
        }))
        .filter(({ joinsplits }) => joinsplits.length > 0)
      if (deposits.length + operations.length > 0)
        found.records.push({ blockNumber, txHash, timestamp, deposits, operations })
    }
    const size = records.reduce((sum, { leaves }) => sum + leaves.length, cursor.size)
    cursor = { block: page.toBlock, size, digest }
    const [done, total] = [Number(page.toBlock - deployedAt), Number(head.block - deployedAt)]
    task.onProgress?.({ step: 'sync', message: 'Reading the vault', done, total })
  }
  if (cursor.digest !== head.digest) throw errors.SOURCE_INCOMPLETE()
  return found
}

/** Reads a regulated token's history with no key. The vault's running digest proves that nothing is missing. */
export async function getAuditTrail(
  context: SottoContext,
  { token, ...task }: TaskOptions & { token: Address },
): Promise<AuditTrail> {
  const { engine, policyId } = await findRegulated(context, token)
  let failure: unknown
  for (const source of Array.from({ length: ROUNDS }, () => context.sources).flat()) {
    try {
      const head = await (await openPorts(context)).pool.head()
      const found = await readRecords(context, source, { policyId, head, task })
      return { ...found, policyId, blockNumber: head.block, auditors: await readAuditors(context, engine) }
    } catch (error) {
      task.signal?.throwIfAborted()
      failure = explainError(error)
    }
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
