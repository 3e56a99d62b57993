import { quoteText } from '../../base/text/toPlainText.js'
import type { Ports } from '../../ports/openPorts.js'
import { batchRows } from '../../spend/batch/batchRows.js'
import { withStates } from '../../spend/batch/batchStates.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { errors } from './errors.js'
import type { PayrollRow, RunRecord, SavedRun } from './runRecord.js'
import { isPublic, loadRuns, toPayParameters } from './runRecord.js'

/** `isUnderWay` is set while an attempt to pay the row may still land. */
export type RunsRow = PayrollRow & { isUnderWay?: boolean | undefined }

/** A run with what the chain says of it. `rows` are the record's own, and then those that it carried. */
export type Run = SavedRun & { rows: RunsRow[] }

const rowsOf = ({ rows, numbers, txHashes }: RunRecord): PayrollRow[] =>
  rows.map((row, i) => ({ ...row, row: numbers?.[i] ?? i + 1, public: isPublic(row), txHash: txHashes?.[i] }))

/** A record's own rows, each with its state on the chain. */
export async function readRows(ports: Ports, wallet: Wallet, record: RunRecord): Promise<RunsRow[]> {
  const rows: RunsRow[] = rowsOf(record)
  const { rows: payable, idempotencyKey } = toPayParameters(record)
  for (const { rows: indices, txHash, isUnderWay } of await withStates(
    ports,
    wallet,
    batchRows(wallet.deployment, payable, idempotencyKey),
  ))
    for (const index of indices) Object.assign(rows[index]!, { txHash, isUnderWay })
  return rows
}

/** The store's runs that pass `isWanted`, newest first. */
export async function readRuns(
  ports: Ports,
  wallet: Wallet,
  isWanted = (_: SavedRun): boolean => true,
): Promise<Run[]> {
  const runs: Run[] = []
  for (const saved of (await loadRuns(wallet.rows)).filter(isWanted)) {
    const { record, status } = saved
    const own =
      status === 'finished' && record.txHashes ? rowsOf(record) : await readRows(ports, wallet, record)
    // A crash after the last payment leaves a run on record as unfinished.
    const isPaid = own.every(({ txHash }) => txHash)
    runs.push({ ...saved, status: isPaid ? 'finished' : status, rows: [...own, ...(record.carried ?? [])] })
  }
  return runs.sort((a, b) => (b.record.startedAt ?? 0) - (a.record.startedAt ?? 0))
}

/** Letter case and spacing are changed in passing, so they make no other name. */
export const foldName = (name: string): string =>
  name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase()

const SHORTEST_ID = 6

/** The run that a person means by a name, or by the start of an id. */
export function findRun(runs: readonly Run[], text: string): Run {
  const name = foldName(text)
  const found = runs.filter(
    ({ id, record }) =>
      (name.length >= SHORTEST_ID && id.startsWith(name)) || (name !== '' && foldName(record.run) === name),
  )
  const replaced = new Set(found.flatMap(({ record }) => record.replaces ?? []))
  const current = found.filter(({ id }) => !replaced.has(id))
  const open = found.filter(({ status }) => status === 'unfinished')
  const [run, other] = [open, current].find(({ length }) => length > 0) ?? found
  if (!run) throw errors.PAYROLL_UNKNOWN(`This wallet has no payroll run ${quoteText(text)}.`)
  if (other) throw errors.PAYROLL_UNKNOWN(`Several runs are named ${quoteText(text)}. Give the id of one.`)
  return run
}

export const shortId = (id: string): string => id.slice(0, 8)
