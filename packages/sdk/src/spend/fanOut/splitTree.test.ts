import { expect, test } from 'vitest'
import { sharePieces } from './planReady.js'
import { branchSizes, splitsFor } from './splitTree.js'

function measure(count, slots) {
  if (count === 1) return { splits: 0, levels: 0 }
  const sizes = branchSizes(count, slots)
  expect([sizes.length <= slots, sizes.reduce((a, b) => a + b)]).toEqual([true, count])
  const branches = sizes.map((size) => measure(size, slots))
  return {
    splits: branches.reduce((sum, { splits }) => sum + splits, 1),
    levels: 1 + Math.max(...branches.map(({ levels }) => levels)),
  }
}

test.each([14, 15])(
  'a tree with %i slots has the splits that were priced, and the fewest levels',
  (slots) => {
    for (let count = 2; count <= 1024; count += count < 240 ? 1 : 49) {
      const { splits, levels } = measure(count, slots)
      expect([splits, slots ** (levels - 1) < count], `${count} notes`).toEqual([
        splitsFor(count, slots),
        true,
      ])
    }
  },
)

test('ready notes are shared out so that the smallest is as large as it can be', () => {
  expect(sharePieces([900n, 310n, 5n], 4)).toEqual([3, 1, 0])
  expect(sharePieces([3n], 10)).toEqual([3])
  expect(sharePieces([], 10)).toEqual([])
})
