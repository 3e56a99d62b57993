import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseJson } from './parseJson.js'

const parse = (text) => parseJson(text, (cause) => new Error(cause))

test.each([
  ['{\n"a": 1,\n}', 'at line 3'],
  ['{\r\n"a": 1\r\n"b": 2}', 'at line 3'],
  ['[\n"secret\nword"]', 'at line 2'],
  ['{}\n\n{}', 'at line 3'],
  ['{\n"a": [1,\n', 'cut short at line 2'],
  [`[${'0,'.repeat(4_000_000)}0]`, '4,000,000 values'],
])('says where JSON goes wrong, and quotes none of it (%#)', (text, cause) => {
  expect(() => parse(text)).toThrow(new RegExp(`^it is [\\w ,]*${cause}$`))
})

test('finds a stray line wherever it stands in any JSON', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.nat(), (value, place) => {
      const lines = JSON.stringify(value, null, 1).split('\n')
      const at = place % (lines.length + 1)
      expect(() => parse(lines.toSpliced(at, 0, '#').join('\n'))).toThrow(
        new RegExp(`JSON at line ${at + 1}$`),
      )
    }),
    { seed: 1 },
  )
})
