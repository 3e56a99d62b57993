import type { Hex } from '@sotto/protocol'
import type { Rows } from '../rows.js'
import type { WalletState } from '../state.js'
import { markOf, type NoteRow, readNotes } from './noteRows.js'
import { keyMarksOf, loadSpentLog, type SpentBy, type SpentLog, searchSpentLog } from './spentLog.js'

/** Finds single notes, spent or not, and opens the rows of no others. */
export type NoteFinder = {
  byNullifiers(nullifiers: readonly bigint[]): Promise<Map<bigint, NoteRow>>
  /** For each key whose payment has landed, a note that it spent. */
  byKeys(keyTags: readonly Hex[]): Promise<Map<Hex, NoteRow>>
}

export function noteFinder(rows: Rows, { held, spentCount }: WalletState): NoteFinder {
  let log: Promise<SpentLog> | undefined
  let keyMarks: Set<number> | undefined
  let keysAsked = 0
  async function spent(by: SpentBy, wanted: readonly (bigint | Hex)[]): Promise<NoteRow[]> {
    if (wanted.length === 0) return []
    log ??= loadSpentLog(rows, spentCount)
    const marks = wanted.map(markOf)
    // A payroll asks after each of its keys, and most have paid nothing.
    if (by === 'key' && ++keysAsked > 2) keyMarks ??= keyMarksOf(await log)
    if (by === 'key' && keyMarks && !marks.some((mark) => keyMarks!.has(mark))) return []
    return readNotes(rows, searchSpentLog(await log, by, new Set(marks)))
  }
  return {
    async byNullifiers(nullifiers) {
      const marks = new Set(nullifiers.map(markOf))
      const likely = marks.size > 0 ? held.filter(({ nullifierMark }) => marks.has(nullifierMark)) : []
      const found = new Map((await readNotes(rows, likely)).map((note) => [note.nullifier, note]))
      const others = nullifiers.filter((nullifier) => !found.has(nullifier))
      for (const note of await spent('nullifier', others)) found.set(note.nullifier, note)
      return found
    },
    byKeys: async (keyTags) =>
      new Map(
        (await spent('key', keyTags)).flatMap((note) =>
          note.spent?.keyTag ? [[note.spent.keyTag, note]] : [],
        ),
      ),
  }
}
