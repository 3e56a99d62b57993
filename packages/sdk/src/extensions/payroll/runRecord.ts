import type { SottoAddress } from '@sotto/protocol'
import { type Address, type Hex, sha256, stringToBytes } from 'viem'
import type { PlanPaymentsParameters } from '../../actions/planPayments.js'
import type { SottoContext } from '../../ports/context.js'
import { openPorts } from '../../ports/openPorts.js'
import { withRows } from '../../wallet/withRows.js'

/** One row of a run. `payee` is as the file gave it; `to` is where it is paid, and is a 0x address if in public. */
export type RunRow = {
  payee: string
  to: SottoAddress | Address
  token: Address
  id: bigint
  amount: bigint
  memo: string
}

/** `txHash` is set once the row is paid. */
export type PayrollRow = RunRow & { row: number; public: boolean; txHash?: Hex | undefined }

/** Saved before the first payment, so that a second run routes each row as the first did. */
export type RunRecord = { version: 1; run: string; source?: string | undefined; rows: RunRow[] }

const TABLES = { unfinished: 'payroll-open', finished: 'payroll-done' }

const digestOf = (parts: readonly string[]): string =>
  sha256(stringToBytes(JSON.stringify(parts))).slice(2, 34)

export const isPublic = ({ to }: Pick<RunRow, 'to'>): boolean => to.startsWith('0x')

/** What makes two rows the same payment. */
export const identityOf = ({ token, id, payee, amount, memo }: Omit<RunRow, 'to'>): string =>
  `${token} ${id} ${payee} ${amount} ${memo}`

/** Names a run by what it pays, so that saving the file in another form or order makes no new run. */
export const runIdOf = (run: string, rows: readonly Omit<RunRow, 'to'>[]): string =>
  digestOf([run, ...rows.map(identityOf).sort()])

/** The SDK keys each operation by its rows' places, so the key covers all that decides those: order and routes. */
export function toPayParameters({
  run,
  rows,
}: Omit<RunRecord, 'version'>): PlanPaymentsParameters & { idempotencyKey: string } {
  return {
    idempotencyKey: `payroll/${digestOf([runIdOf(run, rows), ...rows.map(({ to }) => to)])}`,
    rows: rows.map(({ to, token, id, amount, memo }) => ({
      to,
      token,
      id,
      amount,
      memo,
      public: isPublic({ to }),
    })),
  }
}

export type Runs = { own?: RunRecord | undefined; unfinished: RunRecord[]; finished: RunRecord[] }

/** The run `id`, and the others of the same name that it could be an edit of. */
export async function loadRuns(
  context: SottoContext,
  id: string,
  { run, source }: Pick<RunRecord, 'run' | 'source'>,
): Promise<Runs> {
  return withRows(await openPorts(context), async (rows) => {
    const runs: Runs = { unfinished: [], finished: [] }
    for (const state of ['unfinished', 'finished'] as const) {
      for await (const [key, record] of rows.table<RunRecord>(TABLES[state])) {
        const isSameFile = source !== undefined && record?.source === source
        if (key.endsWith(id)) runs.own = record
        else if (record?.run === run && (state === 'unfinished' || isSameFile)) runs[state].push(record)
      }
    }
    return runs
  })
}

export async function saveRun(
  context: SottoContext,
  record: RunRecord,
  state: keyof typeof TABLES,
): Promise<void> {
  const id = runIdOf(record.run, record.rows)
  const changes = Object.entries(TABLES).map(
    ([name, table]) => [`${table}/${id}`, name === state ? record : undefined] as const,
  )
  return withRows(await openPorts(context), (rows) => rows.write(new Map(changes), { durable: true }))
}
