import fc from 'fast-check'
import { expect, test } from 'vitest'
import { diversifierAt, freshIndex, wideIndexOf } from './diversifier.js'

const [ivk, other] = [1, 2].map((byte) => new Uint8Array(32).fill(byte)) as [Uint8Array, Uint8Array]

test('an index from 2^32 up is read back by its own wallet alone', () => {
  const readsBack = (index: number): void => {
    const diversifier = diversifierAt(ivk, index)
    expect([wideIndexOf(ivk, diversifier), wideIndexOf(other, diversifier)]).toEqual([index, undefined])
  }
  fc.assert(fc.property(fc.integer({ min: 2 ** 32, max: 2 ** 48 - 1 }), readsBack), { seed: 1 })
  for (const byte of [0, 255]) readsBack(freshIndex(new Uint8Array(16).fill(byte)))
  expect(wideIndexOf(ivk, diversifierAt(ivk, 2 ** 32 - 1))).toBeUndefined()
  expect(() => diversifierAt(ivk, 2 ** 48)).toThrow(expect.objectContaining({ code: 'VALUE_OUT_OF_RANGE' }))
})
