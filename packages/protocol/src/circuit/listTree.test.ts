import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { FIELD_ORDER } from '../field.js'
import { poseidon } from '../poseidon.js'
import type { ListLeaf } from '../witness.js'
import { decodeListChanges, encodeListChanges, LIST_CAPACITY, NO_EXPIRY, NO_LIMIT } from './listLeaf.js'
import { createListNodes, emptyListRoot } from './listNodes.js'
import { createListTree, listRootOf } from './listTree.js'

const leafOf = (low: bigint, high = low): ListLeaf => ({ low, high, limit: NO_LIMIT, expiry: NO_EXPIRY })
const code = (code: string) => expect.objectContaining({ code })

const changes = fc.array(
  fc.record({
    index: fc.constantFrom(0, 1, 3, 4, 17, 4096, LIST_CAPACITY - 1),
    leaf: fc.option(
      fc.tuple(fc.bigInt(0n, 12n), fc.bigInt(0n, 3n)).map(([low, width]) => leafOf(low, low + width)),
    ),
  }),
)

function naiveRoot(leaves: Map<number, ListLeaf>): bigint {
  let nodes = new Map([...leaves].map(([i, l]) => [i, poseidon(l.low, l.high, l.limit, l.expiry)]))
  let empty = 0n
  for (let level = 0; level < 9; level++) {
    const below = nodes
    const parentOf = (p: number) => poseidon(...[0, 1, 2, 3].map((k) => below.get(4 * p + k) ?? empty))
    nodes = new Map([...new Set([...below.keys()].map((i) => i >> 2))].map((p) => [p, parentOf(p)]))
    empty = poseidon(empty, empty, empty, empty)
  }
  return nodes.get(0) ?? empty
}

describe('a list tree', () => {
  it('agrees with a naive one after any changes, also when saved and restored between them', () => {
    const property = fc.property(changes, changes, (first, second) => {
      const before = createListTree()
      before.apply(first)
      const tree = createListTree(before.snapshot())
      tree.apply(decodeListChanges(encodeListChanges(second)))
      const last = new Map([...first, ...second].map(({ index, leaf }) => [index, leaf]))
      const leaves = new Map([...last].flatMap(([index, leaf]) => (leaf ? [[index, leaf] as const] : [])))

      expect(tree.root()).toBe(naiveRoot(leaves))
      expect(tree.count()).toBe(leaves.size)
      expect(tree.freeIndex()).toBe([0, 1, 2].find((index) => !leaves.has(index)))
      for (const index of leaves.keys()) expect(listRootOf(tree.path(index))).toBe(tree.root())
      for (let key = 0n; key < 17n; key++) {
        const covering = [...leaves]
          .filter(([, { low, high }]) => low <= key && key <= high)
          .map(([index]) => index)
        expect(covering.length > 0 ? covering : [undefined]).toContain(tree.find(key)?.index)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 25 })
  })

  it('has the empty root again once its leaves are gone', () => {
    const tree = createListTree()
    tree.apply([{ index: 7, leaf: leafOf(1n) }])
    expect(tree.root()).not.toBe(emptyListRoot())
    tree.apply([{ index: 7, leaf: { low: 0n, high: 0n, limit: 0n, expiry: 0n } }])
    expect(tree.root()).toBe(emptyListRoot())
  })

  it('hashes ten nodes for one change, however many leaves it has', () => {
    const nodes = createListNodes((index) => leafOf(BigInt(index)))
    for (let index = 0; index < 256; index++) nodes.invalidate(index)
    const countHashes = (): number => [...nodes.rehash()].reduce((sum, count) => sum + count)
    expect(countHashes()).toBe(256 + 64 + 16 + 4 + 6)
    nodes.invalidate(100)
    expect(countHashes()).toBe(10)
  })

  it('reaches the right root after a rehash that was aborted', async () => {
    const many = Array.from({ length: 300 }, (_, index) => ({ index, leaf: leafOf(BigInt(index + 1)) }))
    const tree = createListTree()
    tree.apply(many)
    const controller = new AbortController()
    await expect(
      tree.rehash({ signal: controller.signal, onProgress: () => controller.abort('stop') }),
    ).rejects.toBe('stop')
    expect(await tree.rehash()).toBe(naiveRoot(new Map(many.map(({ index, leaf }) => [index, leaf]))))
  })

  it.each([
    ['beyond the list', LIST_CAPACITY, leafOf(1n)],
    ['with low above high', 0, leafOf(2n, 1n)],
    ['beyond the field', 0, leafOf(1n, FIELD_ORDER)],
    ['with too high a limit', 0, { ...leafOf(1n), limit: NO_LIMIT + 1n }],
    ['with too late an expiry', 0, { ...leafOf(1n), expiry: NO_EXPIRY + 1n }],
  ])('refuses a leaf %s, and the changes that come with it', (_, index, leaf) => {
    const tree = createListTree()
    const both = [
      { index: 1, leaf: leafOf(5n) },
      { index, leaf },
    ]
    expect(() => tree.apply(both)).toThrow(code('INVALID_LIST_LEAF'))
    expect(() => encodeListChanges(both)).toThrow(code('INVALID_LIST_LEAF'))
    expect(tree.count()).toBe(0)
  })

  it('refuses a snapshot that is cut short or altered', () => {
    const tree = createListTree()
    tree.apply([{ index: 0, leaf: leafOf(1n) }])
    const saved = tree.snapshot()
    for (const bytes of [saved.subarray(0, 100), saved.with(120, saved[120]! ^ 1), new Uint8Array()])
      expect(() => createListTree(bytes)).toThrow(code('MALFORMED_LIST'))
  })
})

describe('a published list update', () => {
  const bytes = encodeListChanges([{ index: 258, leaf: { low: 3n, high: 4n, limit: 5n, expiry: 6n } }])

  it('has 92 bytes a leaf', () => {
    expect([...bytes.entries()].filter(([, byte]) => byte !== 0)).toEqual([
      [2, 1],
      [3, 2],
      [35, 3],
      [67, 4],
      [83, 5],
      [91, 6],
    ])
    expect(() => decodeListChanges(bytes.subarray(1))).toThrow(code('MALFORMED_LIST'))
  })

  it('can be read past a faulty leaf', () => {
    expect(decodeListChanges(bytes.with(35, 9))).toEqual([{ index: 258, leaf: null }])
    expect(decodeListChanges(bytes.with(0, 1))).toEqual([])
  })
})
