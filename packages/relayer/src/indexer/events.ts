import type { Hex } from '@sotto/protocol'
import type { SourceEvent, SourcePage } from '@sotto/sdk'
import { fromBytea, type Integer, type Sql, toBytea } from '../database/database.js'

export const RECORDS = 0

/** A stream's place and totals after one event. `state` is the running digest, or the list root. */
export type Tip = {
  seq: number
  block: bigint
  page: number
  pageBytes: number
  notes: number
  nullifiers: number
  operations: number
  state: Hex
}

export type Checkpoint = { block: bigint; hash: Hex; time: bigint; final: bigint }

export type Appended = SourceEvent &
  Pick<Tip, 'state'> &
  Partial<Pick<Tip, 'notes' | 'nullifiers' | 'operations'>>

const START: Tip = {
  seq: 0,
  block: -1n,
  page: 0,
  pageBytes: 0,
  notes: 0,
  nullifiers: 0,
  operations: 0,
  state: '0x',
}
const LAST_BLOCK = 2n ** 62n

export async function readTip(sql: Sql, stream: number, upTo = LAST_BLOCK): Promise<Tip> {
  const [row] = await sql.query<Record<Exclude<keyof Tip, 'state'>, Integer> & { state: Uint8Array }>(
    `SELECT seq, block, page, page_bytes AS "pageBytes", notes, nullifiers, operations, state FROM events
     WHERE stream = $1 AND block <= $2 ORDER BY block DESC, seq DESC LIMIT 1`,
    [stream, String(upTo)],
  )
  if (!row) return START
  const { block, state, ...counts } = row
  const numbers = Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, Number(count)]))
  return { ...START, ...numbers, block: BigInt(block), state: fromBytea(state) }
}

export async function readCheckpoints(sql: Sql, count: number): Promise<Checkpoint[]> {
  const rows = await sql.query<{ block: Integer; hash: Hex; time: Integer; final: Integer }>(
    'SELECT * FROM checkpoints ORDER BY block DESC LIMIT $1',
    [count],
  )
  return rows.map(({ block, hash, time, final }) => ({
    block: BigInt(block),
    hash,
    time: BigInt(time),
    final: BigInt(final),
  }))
}

/** Pages end where the events' own sizes say, so every wallet soon asks for the same ones and a cache can serve them. */
export async function appendEvents(
  sql: Sql,
  stream: number,
  tip: Tip,
  events: readonly Appended[],
  pageLimit: number,
): Promise<void> {
  let { page, pageBytes, block } = tip
  const rows = events.map((event, i) => {
    if (pageBytes >= pageLimit && event.blockNumber !== block) [page, pageBytes] = [page + 1, 0]
    block = event.blockNumber
    pageBytes += event.data.length
    const { notes = 0, nullifiers = 0, operations = 0, txHash, state, data } = event
    return [
      tip.seq + i + 1,
      String(block),
      page,
      pageBytes,
      notes,
      nullifiers,
      operations,
      toBytea(txHash),
      toBytea(state),
      Buffer.from(data),
    ]
  })
  if (rows.length === 0) return
  await sql.query(
    `INSERT INTO events SELECT $1, * FROM unnest($2::bigint[], $3::bigint[], $4::integer[], $5::integer[],
     $6::bigint[], $7::bigint[], $8::bigint[], $9::bytea[], $10::bytea[], $11::bytea[])`,
    [stream, ...rows[0]!.map((_, column) => rows.map((row) => row[column]))],
  )
}

type PageRow = { top: Integer | null; final: Integer | null; next: Integer | null } & (
  | { block: Integer; tx_hash: Uint8Array; data: Uint8Array }
  | { block: null }
)

/** The rest of the page that holds block `from`. It is one statement, so that a rollback cannot fall between its parts. */
export async function readPage(
  sql: Sql,
  stream: number,
  from: bigint,
): Promise<SourcePage & { isFinal: boolean }> {
  const rows = await sql.query<PageRow>(
    `WITH RECURSIVE verified AS (
       SELECT least(max(block), (SELECT block FROM lists WHERE policy_id = $1)) AS top, max(final) AS final
       FROM checkpoints HAVING max(block) IS NOT NULL),
     run AS (
       (SELECT seq, block, page, page AS first FROM events WHERE stream = $1 AND block >= $2 ORDER BY block, seq LIMIT 1)
       UNION ALL SELECT e.seq, e.block, e.page, first FROM run, LATERAL
         (SELECT seq, block, page FROM events WHERE stream = $1 AND seq = run.seq + 1 LIMIT 1) e WHERE run.page = first),
     bounds AS (SELECT min(seq) AS low, max(seq) FILTER (WHERE page = first) AS high,
       min(block) FILTER (WHERE page > first) AS next FROM run)
     SELECT top, final, next, block, tx_hash, data FROM verified CROSS JOIN bounds
     LEFT JOIN LATERAL (SELECT * FROM events WHERE stream = $1 AND seq BETWEEN low AND high AND block <= top OFFSET 0) e ON true
     ORDER BY seq`,
    [stream, String(from)],
  )
  const [first] = rows
  const top = BigInt(first?.top ?? 0)
  const isWhole = first?.next != null && BigInt(first.next) <= top
  const events = rows.flatMap((row) =>
    row.block === null
      ? []
      : [{ blockNumber: BigInt(row.block), txHash: fromBytea(row.tx_hash), data: row.data }],
  )
  if (!isWhole) return { events, toBlock: top, isFinal: false }
  return { events, toBlock: BigInt(first.next!) - 1n, isFinal: BigInt(first.next!) <= BigInt(first.final!) }
}
