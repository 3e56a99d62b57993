import { expect, test } from 'vitest'
import { openRow, sealRow } from './rowCipher.js'

const bytesOf = (length, step) => Uint8Array.from({ length }, (_, i) => i * step)
const [key, name] = [bytesOf(32, 3), bytesOf(9, 5)]

test.each([0, 2007, 2008, 25_001])(
  'a row of %i bytes opens, unless any part of it or its name differs',
  (length) => {
    const value = bytesOf(length, 7)
    const sealed = sealRow(key, name, value)
    expect(openRow(key, name, sealed)).toEqual(value)
    expect(() => openRow(key, name.subarray(1), sealed)).toThrow()
    for (const at of [0, 20, sealed.length >> 1, sealed.length - 1])
      expect(() => openRow(key, name, sealed.with(at, sealed[at] ^ 1)), `byte ${at}`).toThrow()
  },
)
