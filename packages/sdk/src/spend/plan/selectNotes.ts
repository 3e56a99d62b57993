/** With more notes than this, a spare slot takes the smallest instead of a dummy, so dust merges at no cost. */
export const SWEEP_ABOVE = 8

type Valued = { value: bigint }

export type SelectNotesParameters<N extends Valued> = {
  notes: readonly N[]
  amount: bigint
  /** The circuit's input slots. */
  slots: number
  /** A note that must be spent, and comes first. */
  pinned?: N
  /** How many notes to keep apart, before any is swept. */
  keeps?: number | undefined
}

export const totalOf = (notes: readonly Valued[]): bigint => notes.reduce((sum, { value }) => sum + value, 0n)

export const largestFirst = <N extends Valued>(notes: readonly N[], pinned?: N): N[] => [
  ...(pinned ? [pinned] : []),
  ...notes
    .filter((note) => note !== pinned)
    .sort((a, b) => (a.value > b.value ? -1 : a.value < b.value ? 1 : 0)),
]

/** Picks the fewest notes that cover `amount`, or nothing if more than `slots` would be needed. */
export function selectNotes<N extends Valued>({
  notes,
  amount,
  slots,
  pinned,
  keeps = SWEEP_ABOVE,
}: SelectNotesParameters<N>): N[] | undefined {
  const ordered = largestFirst(notes, pinned)
  // The smallest note that is enough leaves the large ones free for sends that run beside this one.
  const single = pinned ? undefined : ordered.findLast(({ value }) => value >= amount)
  const selected = single ? [single] : ordered.slice(0, 1)
  for (const note of ordered.slice(1, slots)) if (totalOf(selected) < amount) selected.push(note)
  if (selected.length === 0 || totalOf(selected) < amount) return undefined
  const smallest = ordered.findLast((note) => !selected.includes(note))
  return selected.length === 1 && smallest && ordered.length > keeps ? [...selected, smallest] : selected
}
