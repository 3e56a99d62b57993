import {
  concatBytes,
  decodeListChanges,
  EMPTY_DIGEST,
  encodeListChanges,
  KIND,
  LIST_CAPACITY,
  toBytes,
  toHex,
  toWord,
} from '@sotto/protocol/internal'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodePage, encodePage } from '../../../packages/sdk/src/extensions/relayer/page.js'
import { checkPage } from '../../../packages/sdk/src/wallet/sync/checkPage.js'
import { bytes, damagedBytes, hex, holds, outcomesOf, uint } from './fuzz.fixture.js'

const byte = (value) => Uint8Array.of(value)

const recordAt = (size, ...nodes) =>
  concatBytes(
    ...[toBytes(size, 4), toBytes(1000, 5), byte(KIND.operation), toWord(9), byte(KIND.joinsplit)],
    ...[byte(1), toWord(11), byte(2), toWord(12), toWord(13), toBytes(0, 2), byte(KIND.nodes), ...nodes],
  )

const page = {
  toBlock: 9n,
  events: [recordAt(0), recordAt(2, toWord(14))].map((data) => ({
    blockNumber: 5n,
    txHash: toHex(toWord(7)),
    data,
  })),
}

test('reads back every page', () => {
  const events = fc.array(fc.record({ blockNumber: uint(64), txHash: hex(32), data: bytes(0, 100) }))
  holds(100, fc.record({ toBlock: uint(64), events }), (written) => {
    expect(decodePage(encodePage(written))).toEqual(written)
  })
})

test('any bytes are refused, or are the only encoding of their page', () => {
  const inputs = fc.oneof(damagedBytes(encodePage(page)), bytes(0, 100))
  const isOnlyEncoding = (read, data) => expect(toHex(encodePage(read))).toBe(toHex(data))
  expect(outcomesOf(1000, inputs, decodePage, isOnlyEncoding)).toEqual([
    'SOURCE_INCOMPLETE',
    'UNSUPPORTED_VERSION',
    'read',
  ])
})

test("a damaged page that passes a wallet's checks has the true digest only if it has the true records", () => {
  const check = (data) => checkPage({ block: 0n, size: 0, digest: EMPTY_DIGEST }, decodePage(data))
  const recordsOf = ({ events }) => events.map(({ data }) => toHex(data)).join()
  const truth = check(encodePage(page))
  const outcomes = outcomesOf(2000, damagedBytes(encodePage(page)), check, ({ digest }, data) =>
    expect(digest === truth.digest).toBe(recordsOf(decodePage(data)) === recordsOf(page)),
  )
  expect(outcomes).toEqual(['MALFORMED_RECORD', 'SOURCE_INCOMPLETE', 'UNSUPPORTED_VERSION', 'read'])
})

const leaves = fc
  .record({ low: uint(252), high: uint(252), limit: uint(128), expiry: uint(64) })
  .map((leaf) => ({ ...leaf, high: leaf.low + leaf.high + 1n }))

const changes = fc.array(fc.record({ index: fc.nat(LIST_CAPACITY - 1), leaf: fc.option(leaves) }))

test('reads back every list update', () => {
  holds(
    100,
    changes,
    (written) => void expect(decodeListChanges(encodeListChanges(written))).toEqual(written),
  )
})

test('a damaged list update is refused, or gives only leaves that could have been written', () => {
  const whole = encodeListChanges([{ index: 3, leaf: { low: 1n, high: 2n, limit: 3n, expiry: 4n } }])
  const isWritable = (read) => expect(decodeListChanges(encodeListChanges(read))).toEqual(read)
  expect(outcomesOf(500, damagedBytes(whole), decodeListChanges, isWritable)).toEqual([
    'MALFORMED_LIST',
    'read',
  ])
})
