import { addressAt, FIELD_ORDER, keysFromSeed, STANDARDS } from '@sotto/protocol/internal'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fromLink, toLink } from '../../../packages/sdk/src/extensions/settlement/fragment.js'
import {
  parseClaimLink,
  writeClaimLink,
} from '../../../packages/sdk/src/extensions/settlement/links/claimLink.js'
import {
  parseSwap,
  serializeSwap,
  swapToLink,
} from '../../../packages/sdk/src/extensions/settlement/swap/savedSwap.js'
import { dutiesOf } from '../../../packages/sdk/src/extensions/settlement/swap/swap.js'
import { parseOperation, serializeOperation } from '../../../packages/sdk/src/operation/savedOperation.js'
import { anyText, damagedText, hex, holds, outcomesOf, uint } from './fuzz.fixture.js'

const keys = keysFromSeed(new Uint8Array(32).fill(1))
const address = fc.constantFrom(...[0, 1, 2].map((index) => addressAt(keys, index)))
const field = fc.bigInt({ min: 0n, max: FIELD_ORDER - 1n })
const some = (item, minLength = 0, maxLength = 2) => fc.array(item, { minLength, maxLength })
const maybe = (item) => fc.option(item, { nil: undefined, freq: 2 })
const u32 = fc.nat(2 ** 32 - 1)

const domain = { chainId: fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }), vault: hex(20) }
const tree = { size: u32, frontier: some(field) }
const point = fc.record({ x: field, y: field })
const payout = fc.record({ asset: uint(80), amount: uint(128), recipient: hex(20) })
const proof = { ...tree, circuitHash: field, proof: some(uint(256), 8, 8) }

const body = {
  circuit: fc.nat(2 ** 16 - 1),
  nullifiers: some(field),
  commitments: some(field),
  ciphertexts: hex(0, 40),
  publicAsset: uint(80),
  publicValue: uint(128),
  policyId: u32,
  listRoot: field,
  audit: some(field),
}

const operationOf = (joinsplit) =>
  fc.record({
    joinsplits: some(fc.record(joinsplit), 1),
    payouts: some(payout),
    deadline: uint(64),
    submitter: hex(20),
    context: hex(32),
  })

const siblings = some(some(field, 3, 3))
const leaf = fc.record({ low: field, high: field, limit: uint(128), expiry: uint(64) })
const listPath = fc.record({ index: u32, leaf, siblings })
const input = fc.record({ position: u32, siblings, diversifier: uint(88), blinding: field, value: uint(128) })

const output = fc.record({
  role: fc.constantFrom('payment', 'change', 'fee', 'padding'),
  to: address,
  value: uint(128),
  noteSeed: hex(16),
  sender: maybe(address),
  memo: maybe(anyText),
  document: maybe(hex(32)),
  data: maybe(hex(0, 40)),
})

const regulated = fc.record({
  auditorKey: point,
  listRoot: field,
  auditScalar: field,
  fromPath: listPath,
  outputPaths: some(fc.option(listPath)),
})

const draft = fc.record({
  id: fc.uuid(),
  circuit: body.circuit,
  asset: fc.record({
    assetId: uint(80),
    standard: fc.constantFrom(...STANDARDS),
    token: hex(20),
    id: uint(256),
  }),
  tree: fc.record(tree),
  inputs: some(fc.option(input)),
  outputs: some(fc.option(output)),
  publicValue: uint(128),
  regulated: maybe(regulated),
})

const unsigned = { ...domain, operation: operationOf(body), drafts: some(draft) }
const proved = { ...domain, operation: operationOf({ ...body, ...proof }) }
const bearerLinks = fc.record({ ...domain, secret: hex(32), birthday: uint(64) })

const leg = fc.record({
  from: address,
  to: address,
  assetId: uint(80),
  amount: uint(128),
  memo: maybe(anyText),
})
const part = fc.record({
  body: fc.record(body),
  payouts: some(payout, 0, 1),
  proved: maybe(fc.record(proof)),
})
const swaps = fc
  .record({ ...domain, nonce: hex(32), legs: some(leg, 1, 3), deadline: uint(64), mediator: hex(20) })
  .chain((terms) => {
    const { length } = dutiesOf(terms)
    return some(fc.option(part), length, length).map((parts) => ({ terms, parts }))
  })

test.each([
  ['unsigned', unsigned],
  ['signed', { ...unsigned, signatures: some(fc.record({ r: point, s: field })) }],
  ['proved', proved],
])('reads back every %s operation', (stage, shape) => {
  holds(50, fc.record(shape), (written) => {
    expect(parseOperation(serializeOperation(written))).toEqual({ ...written, stage })
  })
})

test('reads back every claim link', () => {
  holds(50, fc.oneof(bearerLinks, fc.record(proved)), (written) => {
    expect(parseClaimLink(writeClaimLink(written))).toEqual(written)
  })
})

test('reads back every swap, from its file and from its link', () => {
  holds(50, swaps, (swap) => {
    expect([serializeSwap(swap), swapToLink(swap)].map(parseSwap)).toEqual([swap, swap])
  })
})

describe('a link', () => {
  test('carries any text, under any base URL, through mail that wraps it', () => {
    holds(200, anyText, maybe(anyText), fc.integer({ min: 1, max: 80 }), (text, baseUrl, width) => {
      const json = JSON.stringify(text)
      const lines = toLink('escrow', json, baseUrl).match(new RegExp(`.{1,${width}}`, 'gsu'))
      expect(fromLink('escrow', lines.join('\r\n'))).toBe(json)
    })
  })

  test('that is damaged or arbitrary is refused, or gives text that a link can carry', () => {
    const inputs = fc.oneof(damagedText(toLink('swap', '{"memo":"Café ☕"}')), anyText)
    const isCarried = (text) => expect(fromLink('swap', toLink('swap', text))).toBe(text)
    expect(outcomesOf(500, inputs, (link) => fromLink('swap', link), isCarried)).toEqual([
      'MALFORMED_DATA',
      'read',
    ])
  })
})
