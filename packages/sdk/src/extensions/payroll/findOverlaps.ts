import { quoteText } from '../../base/text/toPlainText.js'
import type { HistoryEntry } from '../../wallet/state.js'
import { errors } from './errors.js'
import { listRows } from './listRows.js'
import { areSameRows, isPayeeOf, matchRows, samePayee, samePayment, sameRow } from './matchRows.js'
import type { Run, RunsRow } from './readRuns.js'
import { foldName, shortId } from './readRuns.js'
import type { PayrollRow } from './runRecord.js'
import { isPublic, unpaidOf } from './runRecord.js'

/** An earlier run that a file would repeat in part. `shared` counts the payments that both hold, made or not. */
export type Overlap = { run: Run; shared: number }

type File = { run: string; source?: string | undefined; rows: readonly PayrollRow[] }

/** Stands for the payments that the history shows and no run in this store made, as in a restored wallet. */
export const ELSEWHERE = 'elsewhere'

const DAY = 86_400

const paidRows = ({ rows }: Run): RunsRow[] => rows.filter(({ txHash }) => txHash)

const reachedRows = ({ rows }: Run): RunsRow[] =>
  rows.filter(({ txHash, isUnderWay }) => txHash || isUnderWay)

/** A file with no name may be any run's. Only a new name says that it is meant to be paid again. */
export const mayBeNamed = (name: string, { record }: Run): boolean =>
  name === '' || foldName(name) === foldName(record.run)

/** The run that this file is: it has all of that run's rows, or exactly those that it has yet to pay. */
export function findOwnRun(runs: readonly Run[], { run: name, rows }: File): Run | undefined {
  const named = runs.filter((run) => mayBeNamed(name, run))
  const isRest = (run: Run): boolean => areSameRows(rows, unpaidOf(run.rows))
  const open = named.filter(
    (run) => run.status === 'unfinished' && (areSameRows(rows, run.rows) || isRest(run)),
  )
  if (open.length > 1) return open.find(({ record }) => record.run === name)
  return open[0] ?? named.find((run) => areSameRows(rows, run.rows))
}

function elsewhere(runs: readonly Run[], history: readonly HistoryEntry[], since: number): Run {
  const known = new Set(runs.flatMap(({ rows }) => rows.map(({ txHash }) => txHash)))
  const rows = history
    .filter(
      ({ kind, txHash, timestamp }) =>
        (kind === 'send' || kind === 'withdraw') && !known.has(txHash) && timestamp >= since,
    )
    .map(({ to, asset: { token, id }, amount, memo = '', txHash }) => ({
      row: 0,
      payee: to!,
      to: to!,
      token,
      id,
      amount,
      memo,
      public: isPublic({ to: to! }),
      txHash,
    }))
  return { id: ELSEWHERE, status: 'finished', record: { version: 2, run: '', rows: [] }, rows }
}

const sharedWith = (rows: readonly PayrollRow[], run: Run): number =>
  matchRows(rows, run.rows, samePayment).size

const likeliestFirst = (overlaps: Overlap[]): Overlap[] =>
  overlaps.sort(
    (a, b) =>
      b.shared - a.shared || Number(b.run.status === 'unfinished') - Number(a.run.status === 'unfinished'),
  )

/** The runs that a new file overlaps or looks like an edit of, the likeliest first. */
export function findOverlaps(
  runs: readonly Run[],
  file: File,
  past?: { history: readonly HistoryEntry[]; now: number },
): Overlap[] {
  const { rows, source, run: name } = file
  function isDoubtful({ run, shared }: Overlap): boolean {
    if (run.status === 'unfinished') return rows.some(isPayeeOf(run.rows))
    if (run.id === ELSEWHERE) return shared >= 2 && 2 * shared >= rows.length
    // A new name for the rows of the run that was last given up is more likely a second try than a new month.
    const isRetry = run.status === 'abandoned' && run === runs[0]
    if (!(isRetry || mayBeNamed(name, run)) || matchRows(rows, reachedRows(run), samePayment).size === 0)
      return false
    return (
      (source !== undefined && source === run.record.source) ||
      2 * shared >= Math.min(rows.length, run.rows.length)
    )
  }
  // A named file recurs, so only the last day's payments make it doubtful.
  const others = past ? [...runs, elsewhere(runs, past.history, name === '' ? 0 : past.now - DAY)] : runs
  return likeliestFirst(others.map((run) => ({ run, shared: sharedWith(rows, run) })).filter(isDoubtful))
}

/**
 * The runs that may have paid the rest of `own` since it stopped. `isSure` is set where one is known to have come later
 * and paid all of those very rows.
 */
export function findSuccessors(
  runs: readonly Run[],
  own: Run,
  unpaid: readonly PayrollRow[],
  history: readonly HistoryEntry[],
): (Overlap & { isSure: boolean })[] {
  const blocks = new Map(history.map(({ txHash, blockNumber }) => [txHash, blockNumber]))
  const firstBlock = (run: Run): bigint | undefined =>
    run.rows
      .slice(0, run.record.rows.length)
      .map(({ txHash }) => txHash && blocks.get(txHash))
      .find((block) => block !== undefined)
  const [began, { startedAt }] = [own.record.startBlock ?? firstBlock(own), own.record]
  const found = runs.flatMap((run) => {
    const { record } = run
    const isKin = record.replaces?.includes(own.id) || mayBeNamed(record.run, own) || own.record.run === ''
    const isApart =
      record.separateFrom?.includes(own.id) ||
      own.record.separateFrom?.includes(run.id) ||
      own.record.replaces?.includes(run.id)
    const block = firstBlock(run)
    const isLater = record.startedAt
      ? record.startedAt > (startedAt ?? 0)
      : began === undefined || block === undefined
        ? undefined
        : block > began
    if (run.id === own.id || !isKin || isApart || isLater === false) return []
    const isOpen = run.status === 'unfinished' && unpaid.some(isPayeeOf(run.rows))
    const likeness = record.replaces?.includes(own.id) ? samePayee : samePayment
    if (!isOpen && matchRows(unpaid, reachedRows(run), likeness).size === 0) return []
    const isCopy =
      foldName(record.run) === foldName(own.record.run) &&
      matchRows(unpaid, paidRows(run), sameRow).size === unpaid.length
    return { run, shared: sharedWith(unpaid, run), isSure: isLater === true && isCopy }
  })
  return likeliestFirst(found) as (Overlap & { isSure: boolean })[]
}

/** Says what was found, for a refusal and for the warning that stands once it is accepted. */
export function describeOverlap(
  unpaid: readonly PayrollRow[],
  { run }: Overlap,
): { message: string; facts: { rows: number[]; run: string } } {
  const isOpen = run.status === 'unfinished'
  const paid = isOpen
    ? unpaid.filter(isPayeeOf(paidRows(run)))
    : [...matchRows(unpaid, paidRows(run), sameRow, samePayment).keys()]
  const rows = paid.length > 0 ? paid : unpaid.filter(isPayeeOf(run.rows))
  const cause =
    paid.length === 0
      ? 'A run of another file has yet to pay, or is paying, the payees of'
      : isOpen
        ? 'An unfinished run of another file or name has already paid the payees of'
        : run.id === ELSEWHERE
          ? 'This wallet has already made the payments of'
          : 'An earlier version of this file has already paid'
  const { run: name, source } = run.record
  const which =
    run.id === ELSEWHERE
      ? ''
      : ` That is run ${shortId(run.id)}${name ? `, named ${quoteText(name)}` : ''}${source ? `, of ${quoteText(source)}` : ''}.`
  return {
    message: `${cause} ${listRows(rows, 100)}.${which}`,
    facts: { rows: rows.map(({ row }) => row).sort((a, b) => a - b), run: run.id },
  }
}

/** Marks the rows that `run` has paid, for a file that the user says is an edit of it. */
export function carryOver(unpaid: readonly PayrollRow[], run: Run): void {
  const underWay = unpaid.filter(isPayeeOf(run.rows.filter(({ isUnderWay }) => isUnderWay)))
  if (underWay.length > 0)
    throw errors.PAYROLL_UNDER_WAY(
      `A payment of run ${shortId(run.id)} to the payees of ${listRows(underWay)} may still land.`,
      { run: run.id },
    )
  const pairs = matchRows(unpaid, paidRows(run), sameRow, samePayment)
  const matched = new Set(pairs.values())
  const isPaidOtherwise = isPayeeOf(
    run.id === ELSEWHERE ? [] : paidRows(run).filter((row) => !matched.has(row)),
  )
  const changed = unpaid.filter((row) => !pairs.has(row) && isPaidOtherwise(row))
  if (changed.length > 0)
    throw errors.PAYROLL_AMOUNTS_CHANGED(
      `Run ${shortId(run.id)} has paid another amount to the payees of ${listRows(changed, 100)}.`,
      { rows: changed.map(({ row }) => row), run: run.id },
    )
  for (const [row, { txHash }] of pairs) row.txHash = txHash
}

/** Whether what is left to pay of an edit of `base` could still repeat another run. */
export function mayRepeat(due: readonly PayrollRow[], base: Run, run: Run): boolean {
  if (run.status === 'unfinished') return due.some(isPayeeOf(run.rows))
  // A run that stopped was begun in the knowledge of those before it, as December's is of November's.
  const isBefore = run.id === ELSEWHERE || (run.record.startedAt ?? 0) < (base.record.startedAt ?? 0)
  if ((base.status !== 'finished' && isBefore) || base.record.separateFrom?.includes(run.id)) return false
  return matchRows(due, reachedRows(run), samePayment).size > 0
}
