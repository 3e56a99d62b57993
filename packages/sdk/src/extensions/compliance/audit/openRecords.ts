import {
  type AuditRecord,
  auditEphemeral,
  decryptAudit,
  multiplyBase,
  multiplyPoint,
  type Point,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { AuditorEpoch } from '../describePolicy.js'
import { errors } from '../errors.js'
import type { SealedRecord } from './getAuditTrail.js'

const RECORDS_PER_TURN = 16

/** The auditor's secret key times the record's ephemeral point, or `undefined` to leave the record sealed. */
export type SharedPointSource = (record: SealedRecord) => Point | undefined | Promise<Point | undefined>

/** Matches each secret key to its epochs by its public half, so their order does not matter. */
export function sharedPointFromKeys(
  secretKeys: readonly bigint[],
  auditors: readonly AuditorEpoch[],
): SharedPointSource {
  const byEpoch = new Map<number, bigint>()
  for (const secretKey of secretKeys) {
    const { x, y } = multiplyBase(secretKey)
    for (const { epoch, publicKey } of auditors)
      if (publicKey.x === x && publicKey.y === y) byEpoch.set(epoch, secretKey)
  }
  if (byEpoch.size === 0) throw errors.WRONG_AUDITOR_KEY()
  return ({ epoch, words }) =>
    byEpoch.has(epoch) ? multiplyPoint(auditEphemeral(words), byEpoch.get(epoch)!) : undefined
}

/** One result for each record, `undefined` where it stays sealed. */
export async function openRecords(
  sealed: readonly SealedRecord[],
  sharedPointOf: SharedPointSource,
  { onProgress, signal }: TaskOptions,
): Promise<(AuditRecord | undefined)[]> {
  const opened: (AuditRecord | undefined)[] = []
  for (const record of sealed) {
    const sharedPoint = await sharedPointOf(record)
    if (opened.push(sharedPoint && decryptAudit(record.words, { sharedPoint })) % RECORDS_PER_TURN !== 0)
      continue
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
