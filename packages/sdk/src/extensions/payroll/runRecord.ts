import type { SottoAddress } from '@sotto/protocol'
import { type Address, type Hex, sha256, stringToBytes } from 'viem'
import type { PlanPaymentsParameters } from '../../actions/planPayments.js'
import type { Rows } from '../../wallet/rows.js'
import { assertReadable } from '../../wallet/rows.js'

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
export type RunRecord = {
  /** Version 1 has only `run`, `source` and `rows`. */
  version: 1 | 2
  run: string
  source?: string | undefined
  /** In the order of payment. */
  rows: RunRow[]
  /** Where each of `rows` stood in the file. */
  numbers?: number[]
  /** The file's other rows, which an earlier run had paid. */
  carried?: PayrollRow[]
  /** The runs that this one replaces, and those that the user said are separate payments. */
  replaces?: string[]
  separateFrom?: string[]
  /** In milliseconds since 1970, and on the chain. */
  startedAt?: number
  startBlock?: bigint
  /** Once it has finished, the transaction of each of `rows`. */
  txHashes?: Hex[]
}

export type RunStatus = 'unfinished' | 'finished' | 'abandoned'

const TABLES: Record<RunStatus, string> = {
  unfinished: 'payroll-open',
  finished: 'payroll-done',
  abandoned: 'payroll-left',
}

const digestOf = (parts: readonly string[]): string =>
  sha256(stringToBytes(JSON.stringify(parts))).slice(2, 34)

export const isPublic = ({ to }: Pick<RunRow, 'to'>): boolean => to.startsWith('0x')

export const unpaidOf = <Row extends PayrollRow>(rows: readonly Row[]): Row[] =>
  rows.filter(({ txHash }) => !txHash)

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
}: Pick<RunRecord, 'run' | 'rows'>): PlanPaymentsParameters & { idempotencyKey: string } {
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

export type SavedRun = { id: string; status: RunStatus; record: RunRecord }

export async function loadRuns(rows: Rows): Promise<SavedRun[]> {
  const runs: SavedRun[] = []
  for (const [status, table] of Object.entries(TABLES) as [RunStatus, string][])
    for await (const [key, record] of rows.table<RunRecord>(table))
      if (record)
        runs.push({
          id: key.slice(table.length + 1),
          status,
          record: assertReadable('payroll run', record, 2),
        })
  return runs
}

export const isAbandoned = async (rows: Rows, id: string): Promise<boolean> =>
  (await rows.get(`${TABLES.abandoned}/${id}`)) !== undefined

/** All of them or none. */
export function saveRuns(rows: Rows, runs: readonly SavedRun[]): Promise<void> {
  const changes = runs.flatMap(({ id, status, record }) =>
    Object.entries(TABLES).map(
      ([name, table]) => [`${table}/${id}`, name === status ? record : undefined] as const,
    ),
  )
  return rows.write(new Map(changes), { durable: true })
}
