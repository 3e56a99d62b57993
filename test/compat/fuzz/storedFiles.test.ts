import fc from 'fast-check'
import { stringify } from 'viem'
import { expect, test } from 'vitest'
import { READERS } from '../formats/readers.fixture.js'
import { damagedJson, outcomesOf } from './fuzz.fixture.js'

test.each(READERS)(
  '$name with any value missing or wrong is refused by name, or read as it stands',
  ({ name, json, read }) => {
    const texts = fc.oneof({ weight: 9, arbitrary: damagedJson(json) }, fc.json({ maxDepth: 1 }))
    // What was read must be read the same way when it is written out again.
    const isStable = (value) =>
      expect(read(stringify({ format: json.format, version: 1, ...value }))).toEqual(value)
    // A committee's files are slow to read, as each point and signature in them is checked.
    const outcomes = outcomesOf(name.startsWith('committee') ? 20 : 200, texts, read, isStable)
    expect(outcomes.filter((outcome) => outcome !== 'read')).not.toEqual([])
  },
)
