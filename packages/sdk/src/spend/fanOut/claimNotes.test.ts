import { expect, test } from 'vitest'
import { claimNotes } from './claimNotes.js'

const priced = [1, 2, 3, 4, 5].map((tag) => ({ claimant: { tag }, need: 10n, fee: 1n }))
const split = { fee: 2n, slots: 14 }

function claim(...offers) {
  const { claims, rest } = claimNotes(priced, offers, split)
  const tagsOf = (group) => group.map(({ claimant }) => claimant.tag).join('')
  return [...claims.map(({ group, note }) => `${note}: ${tagsOf(group)}`), tagsOf(rest)]
}

test('a note for a group goes to the payments that follow its first, past those with a note of their own', () => {
  const offers = [
    { tag: 1, covers: 3, value: 32n, note: 'group' },
    { tag: 2, covers: 1, value: 10n, note: 'own' },
  ]
  expect(claim(...offers)).toEqual(['group: 134', 'own: 2', '5'])
})

test('a note that cannot pay its split, or that names nobody who waits, is not claimed', () => {
  expect(claim({ tag: 1, covers: 3, value: 31n }, { tag: 9, covers: 1, value: 99n })).toEqual(['12345'])
})

test('of two notes for one payment, the first is taken', () => {
  const offer = { tag: 5, covers: 1, value: 10n }
  expect(claim({ ...offer, note: 'first' }, { ...offer, note: 'second' })).toEqual(['first: 5', '1234'])
})
