import { quoteText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'
import { ELSEWHERE, mayBeNamed } from './findOverlaps.js'
import { lineageOf } from './lineage.js'
import { listRows } from './listRows.js'
import { type Run, shortId } from './readRuns.js'
import { type PayrollRow, type RunRecord, runIdOf } from './runRecord.js'

const nameOf = ({ id, record }: Run): string => (record.run ? quoteText(record.run) : shortId(id))

/**
 * The run that a file is an edit of, when the user says that it is one and it resembles none. `runs` share a payee with
 * it. A new name says "pay again" and an edit says "do not", so together they are refused.
 */
export function findEdited(runs: readonly Run[], name: string): Run | undefined {
  const edited = runs.find((run) => mayBeNamed(name, run))
  if (edited || !runs[0]) return edited
  throw errors.PAYROLL_EDIT_UNCLEAR(
    `No run named ${quoteText(name)} has paid these payees. The last that did is ${nameOf(runs[0])}.`,
    { run: runs[0].id },
  )
}

/** An edit with no name can look more like last month's run than this month's, whose payees would then go unpaid. */
export function assertLatest(runs: readonly Run[], meant: Run): void {
  const [latest] = runs
  if (!latest || meant.id === ELSEWHERE || meant.status === 'unfinished') return
  if (latest.record.run === meant.record.run || lineageOf(runs, meant).includes(latest)) return
  throw errors.PAYROLL_EDIT_UNCLEAR(
    `This file is most like run ${nameOf(meant)}, but run ${nameOf(latest)} has paid some of its payees since.`,
    { run: latest.id },
  )
}

/** A run is known by its name and rows, so an edit that adds just what an earlier one added would pass for that one. */
export function assertNewRun(lineage: readonly Run[], record: RunRecord, due: readonly PayrollRow[]): void {
  const id = runIdOf(record.run, record.rows)
  const twin = lineage.find((run) => run.id === id && run.status === 'finished')
  if (twin)
    throw errors.PAYROLL_AMOUNTS_CHANGED(
      `Run ${shortId(id)} has made these very payments, and ${listRows(due)} would add them again.`,
      { rows: due.map(({ row }) => row), run: id },
    )
}
