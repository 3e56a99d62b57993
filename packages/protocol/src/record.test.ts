import fc from 'fast-check'
import { expect, test } from 'vitest'
import { concatBytes, toBytes, toWord } from './bytes.js'
import { decodeRecord, KIND } from './record.js'

const byte = (value) => Uint8Array.of(value)
const record = concatBytes(
  ...[toBytes(3, 4), toBytes(1000, 5), byte(KIND.operation), toWord(9)],
  ...[byte(KIND.joinsplit), byte(1), toWord(11), byte(2), toWord(12), toWord(13), toBytes(1, 2), byte(255)],
  ...[byte(KIND.payout), toBytes(1, 10), toBytes(5, 16), toBytes(2, 20), byte(KIND.nodes), toWord(14)],
)

test('places leaves after the size before', () => {
  expect(decodeRecord(record)).toMatchObject({
    timestamp: 1000,
    leaves: [12n, 13n],
    nodes: [14n],
    operations: [{ joinsplits: [{ position: 3, nullifiers: [11n] }], payouts: [{ asset: 1n, amount: 5n }] }],
  })
})

test('a damaged record is read or refused as malformed, and never throws anything else', () => {
  let refused = 0
  fc.assert(
    fc.property(fc.nat(record.length - 1), fc.nat(255), fc.nat(record.length), (at, value, cut) => {
      try {
        decodeRecord(record.with(at, value).subarray(0, record.length - (cut % 2) * cut))
      } catch (error) {
        expect(error.code).toBe('MALFORMED_RECORD')
        refused++
      }
    }),
    { seed: 3, numRuns: 2000 },
  )
  expect(refused).toBeGreaterThan(500)
})
