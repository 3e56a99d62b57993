import type { Hex, Operation } from '@sotto/protocol'
import type { RelayedCall } from '@sotto/sdk/relayer'
import type { RelayerStatus } from '@sotto/sdk/relayer/wire'
import type { Service } from '../service.js'
import { fromBytea, type Integer, type Sql, toBytea, wordToBytea } from './database.js'

/**
 * An `operation` joins a batch, and an `adapted` one goes through its adapter. The vault's records tell how both
 * end. A `call` has no operation, so its receipt does.
 */
export type Work =
  { kind: 'operation'; operation: Operation } | { kind: 'adapted' | 'call'; call: RelayedCall }

export type Reason = { code: string; message: string }

export type Ending =
  | { state: 'landed'; txHash: Hex; block: Integer }
  | { state: 'failed' | 'expired'; reason: Reason; barred?: boolean }

export const IS_OPEN = "state IN ('queued', 'sent')"

type StatusRow = {
  state: RelayerStatus['state']
  tx_hash: Hex | null
  block: Integer | null
  reason: Reason | null
}

export async function readStatus(sql: Sql, id: Hex): Promise<RelayerStatus | undefined> {
  const [row] = await sql.query<StatusRow>(
    'SELECT state, tx_hash, block, reason FROM submissions WHERE id = $1',
    [toBytea(id)],
  )
  if (!row) return undefined
  const { state, tx_hash, block, reason } = row
  return {
    id,
    state,
    txHash: tx_hash ?? undefined,
    blockNumber: block === null ? undefined : BigInt(block),
    reason: reason ?? undefined,
  }
}

/** Takes claims that are free, or whose holders have ended. Returns false if any is not. */
export async function takeClaims(sql: Sql, id: Hex, claims: readonly bigint[]): Promise<boolean> {
  // The row lock reads the holder as it is now. The statement's snapshot may be from before it was sent again.
  const taken = await sql.query(
    `INSERT INTO claims SELECT unnest($1::bytea[]), $2 ON CONFLICT (claim) DO UPDATE SET id = $2
     WHERE claims.id = $2 OR EXISTS (SELECT FROM submissions
       WHERE id = claims.id AND NOT ${IS_OPEN} AND (barred_until > now()) IS NOT TRUE FOR SHARE SKIP LOCKED)
     RETURNING 1`,
    [claims.toSorted((a, b) => (a < b ? -1 : 1)).map(wordToBytea), toBytea(id)],
  )
  return taken.length === claims.length
}

/** Ends submissions. Landing overrules any other ending, since anyone can send an operation that was given up. */
export async function end(
  { metrics }: Service,
  sql: Sql,
  ids: readonly Hex[],
  ending: Ending,
): Promise<void> {
  if (ids.length === 0) return
  const keys = ids.map(toBytea)
  const ended =
    ending.state === 'landed'
      ? await sql.query(
          `UPDATE submissions SET state = 'landed', tx_hash = $2, block = $3, reason = NULL, barred_until = NULL,
           updated_at = now() WHERE id = ANY($1) AND state <> 'landed' RETURNING 1`,
          [keys, ending.txHash, String(ending.block)],
        )
      : await sql.query(
          `UPDATE submissions SET state = $2, reason = jsonb_build_object('code', $3::text, 'message', $4::text),
           barred_until = CASE WHEN $5 THEN now() + interval '10 minutes' END, updated_at = now()
           WHERE id = ANY($1) AND ${IS_OPEN} RETURNING 1`,
          [keys, ending.state, ending.reason.code, ending.reason.message, ending.barred ?? false],
        )
  metrics.ended.inc({ state: ending.state }, ended.length)
}

/** Puts back in the queue the submissions that meet an SQL condition. */
export async function requeue(
  { queue }: Service,
  sql: Sql,
  condition: string,
  values: readonly unknown[],
): Promise<void> {
  const rows = await sql.query<{ id: Uint8Array }>(
    `UPDATE submissions SET state = 'queued', sender = NULL, nonce = NULL, tx_hash = NULL, block = NULL, reason = NULL,
     updated_at = now() WHERE ${condition} RETURNING id`,
    values,
  )
  await queue.add(
    sql,
    rows.map(({ id }) => fromBytea(id)),
  )
}

export async function countOpen(sql: Sql): Promise<number> {
  const [row] = await sql.query<{ count: Integer }>(`SELECT count(*) FROM submissions WHERE ${IS_OPEN}`)
  return Number(row!.count)
}
