import type { AcceptOptions, Warning } from '../../base/warnings.js'
import { isAccepted, warning } from '../../base/warnings.js'
import type { Ports } from '../../ports/openPorts.js'
import type { PayBatch } from '../../spend/batch/batchRows.js'
import { readHistory } from '../../wallet/readHistory.js'
import type { Wallet } from '../../wallet/withWallet.js'
import { assertLatest, assertNewRun, findEdited } from './checkEdit.js'
import { errors } from './errors.js'
import type { Overlap } from './findOverlaps.js'
import {
  carryOver,
  describeOverlap,
  findOverlaps,
  findOwnRun,
  findSuccessors,
  mayRepeat,
} from './findOverlaps.js'
import { lineageOf, mergeLineage } from './lineage.js'
import { areSameRows, isPayeeOf, matchRows, sameRow } from './matchRows.js'
import type { Run, RunsRow } from './readRuns.js'
import { readRows, readRuns } from './readRuns.js'
import type { PayrollRow, RunRecord, RunRow } from './runRecord.js'
import { identityOf, isPublic, runIdOf, unpaidOf } from './runRecord.js'

export type RunChoices = AcceptOptions & {
  /** Says that the file is an edit of the run that it overlaps: it replaces that run, and pays only what that has not. */
  onlyUnpaid?: boolean | undefined
}

/** What a payroll will be recorded as, and what it rests on. `runPayroll` reads it, and its shape is not promised. */
export type RunBasis = {
  record: RunRecord
  /** For each of the payroll's rows, its index among the record's, or -1 if another run paid it. */
  places: number[]
  /** The runs that were in the store, with how many rows each had paid. */
  seen: Record<string, number>
}

export type ChosenRun = { id: string; rows: PayrollRow[]; basis: RunBasis; warnings: Warning[] }

type Asked = RunChoices & {
  run: string
  source?: string | undefined
  rows: PayrollRow[]
  own?: Run | undefined
}

export const paidCount = ({ rows }: Run): number => rows.filter(({ txHash }) => txHash).length

/** The runs that have a payee of these rows. No other can repeat them. */
export const readRelatedRuns = (ports: Ports, wallet: Wallet, rows: readonly RunRow[]): Promise<Run[]> => {
  const isRelated = isPayeeOf(rows)
  return readRuns(
    ports,
    wallet,
    ({ record }) => record.rows.some(isRelated) || !!record.carried?.some(isRelated),
  )
}

function recordOf(run: string, source: string | undefined, rows: readonly PayrollRow[]): RunRecord {
  const own = unpaidOf(rows)
  return {
    version: 2,
    run,
    source,
    rows: own.map(({ payee, to, token, id, amount, memo }) => ({ payee, to, token, id, amount, memo })),
    numbers: own.map(({ row }) => row),
    carried: rows.filter(({ txHash }) => txHash).map((row) => ({ ...row })),
  }
}

/** Decides which run these rows are, marks those that are paid, and refuses a likely repeat. */
export async function chooseRun(ports: Ports, wallet: Wallet, asked: Asked): Promise<ChosenRun> {
  const { rows, source } = asked
  const runs = await readRelatedRuns(ports, wallet, rows)
  const own = asked.own ?? findOwnRun(runs, asked)
  let record = own?.record ?? recordOf(asked.run, source, rows)
  // A finished run is read from the chain again too, since a reorganisation can undo its last payments.
  const states = [...(await readRows(ports, wallet, record)), ...(record.carried ?? [])]
  const pairs = matchRows(rows, areSameRows(rows, states) ? states : unpaidOf(states), sameRow)
  for (const [row, { to, txHash }] of pairs) Object.assign(row, { to, txHash, public: isPublic({ to }) })
  const placeOf = new Map(states.slice(0, record.rows.length).map((state, i) => [state, i]))
  let places = rows.map((row) => placeOf.get(pairs.get(row)!) ?? -1)

  const unpaid = unpaidOf(rows)
  const history = await readHistory(wallet)
  const successors = own && unpaid.length > 0 ? findSuccessors(runs, own, unpaid, history) : []
  // A run that was begun on another device is known by its payments, and only later ones can have paid its rest.
  const ownHashes = new Set(states.map(({ txHash }) => txHash))
  const firstOwn = history.findLastIndex(({ txHash }) => ownHashes.has(txHash))
  const others = history
    .slice(0, firstOwn < 0 ? undefined : firstOwn)
    .filter(({ txHash }) => !ownHashes.has(txHash))
  const past = { history: others, now: firstOwn < 0 ? Number(wallet.head.timestamp) : 0 }
  const overlaps: Overlap[] =
    own || unpaid.length === 0 ? successors : findOverlaps(runs, { ...asked, rows: unpaid }, past)

  let edited = asked.onlyUnpaid || successors[0]?.isSure ? overlaps.shift()?.run : undefined
  if (asked.onlyUnpaid && !own && unpaid.length > 0) edited ??= findEdited(runs, asked.run)
  const meant = edited ?? own
  if (asked.onlyUnpaid && meant && asked.run === '' && !asked.own) assertLatest(runs, meant)
  const lineage = edited ? lineageOf(runs, edited).filter((run) => run.id !== own?.id) : []
  const base = edited && mergeLineage(lineage)
  if (base) {
    if (states.some((row: RunsRow) => row.isUnderWay)) throw errors.PAYROLL_UNDER_WAY()
    carryOver(unpaid, base)
    // What that run left unpaid may have been paid from yet another file.
    const rest = unpaidOf(base.rows)
    for (const { run, isSure } of rest.length > 0 ? findSuccessors(runs, lineage[0]!, rest, history) : [])
      if (isSure && !lineage.includes(run)) carryOver(unpaidOf(unpaid), run)
    record = {
      ...recordOf(record.run || base.record.run, source, rows),
      replaces: [...lineage, ...(own ? [own] : [])].map(({ id }) => id),
    }
    assertNewRun(lineage, record, unpaidOf(rows))
    let next = 0
    places = rows.map(({ txHash }) => (txHash ? -1 : next++))
  }
  const due = unpaidOf(rows)
  const doubts = overlaps.filter(({ run }) => !base || (!lineage.includes(run) && mayRepeat(due, base, run)))
  const warnings = doubts.slice(0, 1).map((overlap) => {
    const { message, facts } = describeOverlap(due, overlap)
    if (!isAccepted('PAYROLL_OVERLAPS', asked))
      throw errors.PAYROLL_OVERLAPS(message, {
        ...facts,
        isEditable: !base,
        isNamed: record.run !== '',
        isUnfinished: overlap.run.status === 'unfinished',
      })
    return warning('PAYROLL_OVERLAPS', message, facts)
  })
  if (doubts.length > 0)
    record = { ...record, separateFrom: [...(record.separateFrom ?? []), ...doubts.map(({ run }) => run.id)] }
  const seen = Object.fromEntries(runs.map((run) => [run.id, paidCount(run)]))
  return {
    id: own && !base ? own.id : runIdOf(record.run, record.rows),
    rows,
    basis: { record, places, seen },
    warnings,
  }
}

/** Whether a payroll's rows are still those that were planned. A program may have left some out. */
export function isAsPlanned(rows: readonly PayrollRow[], basis: RunBasis | undefined): basis is RunBasis {
  const isInPlace = (row: PayrollRow, place: number): boolean =>
    place < 0 ||
    (identityOf(row) === identityOf(basis!.record.rows[place]!) && row.to === basis!.record.rows[place]!.to)
  return basis?.places.length === rows.length && rows.every((row, i) => isInPlace(row, basis.places[i]!))
}

/** A function that gives rows the transactions of the batches that paid them. */
export function paidMarker(
  rows: PayrollRow[],
  places: readonly number[],
): (batches: readonly PayBatch[]) => void {
  const byPlace = new Map(places.map((place, i) => [place, rows[i]!]))
  return (batches) => {
    for (const { rows: indices, txHash } of batches)
      for (const row of indices.flatMap((index) => byPlace.get(index) ?? [])) row.txHash = txHash
  }
}
