import { expect, test } from 'vitest'
import { poseidon } from './poseidon.js'
import { growTree, isInTree } from './tree.js'

const leaves = Array.from({ length: 70 }, (_, i) => BigInt(i + 1))

function naiveFrontier(nodes) {
  const whole = nodes.length - (nodes.length % 4)
  const parents = Array.from({ length: whole / 4 }, (_, i) => poseidon(...nodes.slice(4 * i, 4 * i + 4)))
  return [...(whole > 0 ? naiveFrontier(parents) : []), ...nodes.slice(whole)]
}

const paths = leaves.map((_, position) => ({ position, siblings: [] }))
const growing = growTree()
const states = leaves.map((leaf, i) => {
  growing.follow(paths[i])
  growing.append(leaf)
  return growing.state()
})

test("the frontier is a naive tree's at every size", () => {
  for (const { size, frontier } of states) expect(frontier).toEqual(naiveFrontier(leaves.slice(0, size)))
})

test('a path leads to the frontier of every size that holds its leaf, and of no other', () => {
  for (const position of [0, 3, 15, 16, 63, 64, 69])
    for (const state of states)
      expect(isInTree(state, leaves[position], paths[position])).toBe(position < state.size)
})

test('refuses another leaf, and the same leaf at another position', () => {
  expect(isInTree(states.at(-1), leaves[6], paths[5])).toBe(false)
  expect(isInTree(states.at(-1), leaves[5], { ...paths[5], position: 6 })).toBe(false)
})

test('a tree taken up from a saved state carries on alike', () => {
  const resumed = growTree(states[22])
  for (const leaf of leaves.slice(23)) resumed.append(leaf)
  expect(resumed.state()).toEqual(states.at(-1))
})
