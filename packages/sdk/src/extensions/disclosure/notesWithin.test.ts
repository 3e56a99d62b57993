import fc from 'fast-check'
import { expect, it } from 'vitest'
import { totalOf } from '../../spend/plan/selectNotes.js'
import { notesWithin } from './notesWithin.js'

it('finds the fewest notes within the bounds whenever four or fewer will do', () => {
  const values = fc.array(fc.bigInt(0n, 30n), { maxLength: 8 })
  const property = fc.property(values, fc.bigInt(1n, 100n), fc.bigInt(0n, 10n), (values, minimum, width) => {
    const notes = values.map((value) => ({ value }))
    const fits = (subset: typeof notes) => totalOf(subset) >= minimum && totalOf(subset) <= minimum + width
    const subsets = Array.from({ length: 2 ** notes.length }, (_, mask) =>
      notes.filter((_, i) => (mask >> i) & 1),
    )
    const fewest = Math.min(...subsets.filter(fits).map((subset) => subset.length))
    const found = notesWithin(notes, minimum, minimum + width)
    expect(found && [new Set(found).size, fits(found)]).toEqual(fewest <= 4 ? [fewest, true] : undefined)
  })
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it('gives up on thousands of notes that no four of can meet the bounds', () => {
  const even = Array.from({ length: 3000 }, (_, i) => ({ value: BigInt(2 * i + 2) }))
  expect(notesWithin(even, 15_001n, 15_001n)).toBeUndefined()
})
