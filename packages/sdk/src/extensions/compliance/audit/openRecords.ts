import {
  type AuditRecord,
  auditSharedPoints,
  decryptAudit,
  multiplyBase,
  type Point,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { AuditorEpoch } from '../describePolicy.js'
import { errors } from '../errors.js'
import type { SealedRecord } from './getAuditTrail.js'

const RECORDS_PER_TURN = 16

/** The auditor's secret key times the record's ephemeral point, or `undefined` to leave the record sealed. */
export type SharedPointSource = (record: SealedRecord) => Point | undefined | Promise<Point | undefined>

type SharedPoints = (records: readonly SealedRecord[]) => Promise<(Point | undefined)[]>

/** Asks `source` about one record at a time. */
export const sharedPointsFrom =
  (source: SharedPointSource): SharedPoints =>
  async (records) => {
    const points: (Point | undefined)[] = []
    for (const record of records) points.push(await source(record))
    return points
  }

/** Matches each secret key to its epochs by its public half, so their order does not matter. */
export function sharedPointsFromKeys(
  secretKeys: readonly bigint[],
  auditors: readonly AuditorEpoch[],
): SharedPoints {
  const byEpoch = new Map<number, bigint>()
  for (const secretKey of secretKeys) {
    const { x, y } = multiplyBase(secretKey)
    for (const { epoch, publicKey } of auditors)
      if (publicKey.x === x && publicKey.y === y) byEpoch.set(epoch, secretKey)
  }
  if (byEpoch.size === 0) throw errors.WRONG_AUDITOR_KEY()
  return async (records) => {
    const points = new Map<SealedRecord, Point>()
    for (const [epoch, secretKey] of byEpoch) {
      const batch = records.filter((record) => record.epoch === epoch)
      const audits = batch.map(({ words }) => words)
      for (const [i, point] of auditSharedPoints(audits, secretKey).entries()) points.set(batch[i]!, point)
    }
    return records.map((record) => points.get(record))
  }
}

/** One result for each record, `undefined` where it stays sealed. */
export async function openRecords(
  sealed: readonly SealedRecord[],
  sharedPointsOf: SharedPoints,
  { onProgress, signal }: TaskOptions,
): Promise<(AuditRecord | undefined)[]> {
  const opened: (AuditRecord | undefined)[] = []
  while (opened.length < sealed.length) {
    const batch = sealed.slice(opened.length, opened.length + RECORDS_PER_TURN)
    for (const [i, sharedPoint] of (await sharedPointsOf(batch)).entries())
      opened.push(sharedPoint && decryptAudit(batch[i]!.words, { sharedPoint }))
    if (batch.length < RECORDS_PER_TURN) break
    onProgress?.({
      step: 'decrypt',
      message: 'Opening the audit records',
      done: opened.length,
      total: sealed.length,
    })
    await new Promise((resolve) => setTimeout(resolve))
    signal?.throwIfAborted()
  }
  return opened
}
