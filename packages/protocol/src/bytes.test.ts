import { createHash } from 'node:crypto'
import { bech32m } from '@scure/base'
import { expect, test } from 'vitest'
import { decodeBech32m, encodeBech32m } from './bech32m.js'
import { byteReader, byteWriter, toBigInt, toBytes, toHex } from './bytes.js'

const seeded = (length: number): Uint8Array =>
  new Uint8Array(createHash('shake256', { outputLength: length }).update(String(length)).digest())

test('converts bytes of every length as Buffer does', () => {
  for (let length = 0; length < 100; length++)
    for (const bytes of [seeded(length), new Uint8Array(length), new Uint8Array(length).fill(255)]) {
      const hex = Buffer.from(bytes).toString('hex')
      const value = BigInt(`0x0${hex}`)
      expect([toHex(bytes), toBigInt(bytes), toBytes(value, length)]).toEqual([`0x${hex}`, value, bytes])
    }
})

test('a field neither writes nor reads the bytes beside it', () => {
  const lengths = [1, 10, 3, 32, 7, 8, 9]
  const values = lengths.map((length, i) => (i % 2 ? 1n : 256n ** BigInt(length) - 1n))
  const { bytes, write } = byteWriter(70)
  for (const [i, value] of values.entries()) write(value, lengths[i]!)
  const reader = byteReader(bytes, () => new Error('end'))
  expect(lengths.map(reader.bigint)).toEqual(values)
  expect(() => reader.number(1)).toThrow('end')
})

test.each([-1n, 2n ** 80n])('refuses to write %i in ten bytes', (value) => {
  expect(() => toBytes(value, 10)).toThrow(expect.objectContaining({ code: 'VALUE_OUT_OF_RANGE' }))
})

const formatOf = (length: number) => ({
  prefix: 'sotto',
  length,
  refuse: (cause: string) => new Error(cause),
})

test("reads the library's bech32m of every length", () => {
  for (let length = 0; length < 170; length++)
    expect(decodeBech32m(encodeBech32m('sotto', seeded(length)), formatOf(length))).toEqual(seeded(length))
})

test('refuses bech32m with any one character changed, another version, or padding that is not zero', () => {
  const text = encodeBech32m('sotto', seeded(75))
  for (const [i, old] of [...text].entries())
    for (const character of 'qpl1bé'.replace(old, ''))
      expect(() => decodeBech32m(text.slice(0, i) + character + text.slice(i + 1), formatOf(75))).toThrow()
  const words = bech32m.toWords(Uint8Array.of(1, ...seeded(75)))
  const decode = (changed: number[]) => () =>
    decodeBech32m(bech32m.encode('sotto', changed, 400), formatOf(75))
  expect(decode(words.with(0, 1))).toThrow('it has version 9')
  expect(decode(words.with(-1, words.at(-1)! | 1))).toThrow('its padding is wrong')
})
