import type { ErrorCode } from '@sotto/protocol/internal'
import { decodeRecord } from '@sotto/protocol/internal'
import { fromBytea, type Integer, lock } from '../database/database.js'
import { end, IS_OPEN } from '../database/submissions.js'
import type { Service } from '../service.js'
import { type Checkpoint, RECORDS } from './events.js'

const SPENT = {
  code: 'ALREADY_SPENT' satisfies ErrorCode,
  message: 'Another operation spent one of its notes first.',
}
const EXPIRED = {
  code: 'OPERATION_EXPIRED' satisfies ErrorCode,
  message: 'Its deadline passed before it could land.',
}

type Spending = { ids: Uint8Array[]; block: Integer; tx_hash: Uint8Array; data: Uint8Array }

/** Ends each open submission that the verified records decide, whoever sent it. */
export async function settle(service: Service): Promise<void> {
  await service.database.transaction(async (sql) => {
    await lock(sql, 'index')
    const [confirmed] = await sql.query<Record<keyof Checkpoint, Integer>>(
      'SELECT * FROM checkpoints WHERE block <= (SELECT max(block) FROM checkpoints) - $1 ORDER BY block DESC LIMIT 1',
      [service.deployment.confirmations - 1],
    )
    if (!confirmed) return
    const spendings = await sql.query<Spending>(
      `SELECT ids, block, tx_hash, data FROM (
         SELECT seq, array_agg(DISTINCT id) AS ids FROM submissions JOIN claims USING (id)
         JOIN nullifiers ON nullifier = claim WHERE ${IS_OPEN} GROUP BY seq) spent
       JOIN events USING (seq) WHERE stream = ${RECORDS} AND block <= $1`,
      [String(confirmed.block)],
    )
    for (const { ids, block, tx_hash, data } of spendings) {
      const digests = new Set(decodeRecord(data).operations.map(({ digest }) => digest))
      const all = ids.map(fromBytea)
      await end(
        service,
        sql,
        all.filter((id) => digests.has(id)),
        { state: 'landed', txHash: fromBytea(tx_hash), block },
      )
      await end(service, sql, all, { state: 'failed', reason: SPENT })
    }
    // A call that is out may have landed in time, which only its receipt tells.
    const late = await sql.query<{ id: Uint8Array }>(
      `SELECT id FROM submissions WHERE ${IS_OPEN} AND (kind <> 'call' OR state = 'queued') AND deadline < $1`,
      [String(confirmed.time)],
    )
    await end(
      service,
      sql,
      late.map(({ id }) => fromBytea(id)),
      { state: 'expired', reason: EXPIRED },
    )
  })
}
