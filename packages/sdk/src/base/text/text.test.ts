import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toCsv } from './toCsv.js'
import { quoteText, toPlainText, withoutInvisibles } from './toPlainText.js'

test.each([
  ['\u001b[2Jgone', '\\u{1b}[2Jgone'],
  ['\u009b31m', '\\u{9b}31m'],
  ['paid\rnot\npaid', 'paid\\rnot\\npaid'],
  ['abc\u202edef', 'abc\\u{202e}def'],
  ['Café 👩‍👧 日本', 'Café 👩‍👧 日本'],
])('shows %j as text', (text, shown) => expect(toPlainText(text)).toBe(shown))

test('cuts long text between characters', () => {
  expect(toPlainText('😀'.repeat(9), 3)).toBe('😀😀…')
  expect(toPlainText('😀😀😀', 3)).toBe('😀😀😀')
  expect(quoteText('x'.repeat(99), 3)).toBe('"xx…"')
})

test('drops what a paste wraps around an address', () => {
  expect(withoutInvisibles('\ufeff\u200e 0xab\u200b\u00adcd\u00a0\n')).toBe('0xabcd')
})

test.each([
  ['=1+1', "'=1+1"],
  ['  @SUM(A1)', "'  @SUM(A1)"],
  ['-2+3', "'-2+3"],
  ['\t=1', '\\t=1'],
  ['a;=1', '"a;\'=1"'],
  ['-12.5', '-12.5'],
  ['say "hi", then', '"say ""hi"", then"'],
])('writes the cell %j so that it cannot run', (cell, field) => expect(toCsv([[cell]])).toBe(`${field}\r\n`))

test('any text stays in its own cell', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'",;\r\n\t=+-@ a1') })
  const staysInPlace = fc.property(cell, cell, (left, right) => {
    const rows = parse(toCsv([[left, right, 7n]]))
    expect(rows).toEqual([[expect.not.stringMatching(/^\s*[=+@]/), expect.any(String), '7']])
  })
  fc.assert(staysInPlace, { seed: 1 })
})
