import { ELSEWHERE } from './findOverlaps.js'
import { matchRows, samePayment } from './matchRows.js'
import type { Run, RunsRow } from './readRuns.js'

/** A run and every run that is tied to it by replacement, in either direction, in the order of `runs`. */
export function lineageOf(runs: readonly Run[], first: Run): Run[] {
  const ids = new Set([first.id])
  for (const id of ids)
    for (const run of runs) {
      const tied = [run.id, ...(run.record.replaces ?? [])].filter((other) => other !== ELSEWHERE)
      if (tied.includes(id)) for (const other of tied) ids.add(other)
    }
  const found = runs.filter(({ id }) => ids.has(id))
  return found.length > 0 ? found : [first]
}

/** The newest run of a lineage, with the rows that the older ones paid or are paying, though it may have left them out. */
export function mergeLineage(lineage: readonly Run[]): Run {
  const [newest] = lineage as [Run]
  const own = lineage.flatMap((run) =>
    run.rows
      .slice(0, run.record.rows.length)
      .filter(({ txHash, isUnderWay }) => run === newest || txHash || isUnderWay),
  )
  const hashes = new Set(own.map(({ txHash }) => txHash))
  const carried: RunsRow[] = []
  for (const run of lineage) {
    const rows = run.rows.slice(run.record.rows.length).filter(({ txHash }) => !hashes.has(txHash))
    const known = matchRows(rows, carried, samePayment)
    for (const row of rows) if (!known.has(row)) carried.push(row)
  }
  return { ...newest, rows: [...own, ...carried] }
}
