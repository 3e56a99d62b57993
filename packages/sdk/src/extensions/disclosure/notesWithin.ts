import { DISCLOSED_NOTES } from '@sotto/protocol/internal'
import { largestFirst, totalOf } from '../../spend/plan/selectNotes.js'

/** Narrow bounds make this subset sum, so the search gives up after this many steps. */
const MAX_STEPS = 200_000

/** The fewest notes whose total lies within the bounds, since each one that is used shows its nullifier. */
export function notesWithin<N extends { value: bigint }>(
  notes: readonly N[],
  minimum: bigint,
  maximum: bigint,
): N[] | undefined {
  const ordered = largestFirst(notes.filter(({ value }) => value > 0n && value <= maximum))
  let steps = 0

  function complete(chosen: N[], from: number, left: number): N[] | undefined {
    const total = totalOf(chosen)
    if (total > maximum) return undefined
    if (left === 0) return total >= minimum ? chosen : undefined
    for (let i = from; i + left <= ordered.length && steps++ < MAX_STEPS; i++) {
      if (total + totalOf(ordered.slice(i, i + left)) < minimum) break
      const found = complete([...chosen, ordered[i]!], i + 1, left - 1)
      if (found) return found
    }
    return undefined
  }

  for (let count = 1; count <= DISCLOSED_NOTES; count++) {
    const found = complete([], 0, count)
    if (found) return found
  }
  return undefined
}
