import type { AuditRecord } from '@sotto/protocol'
import { expect, test } from 'vitest'
import { flagEntries } from './flags.js'
import type { AuditTrail } from './getAuditTrail.js'
import { buildLedger, type LedgerEntry } from './ledger.js'

const account = (digit: number) => `0x${String(digit).repeat(40)}` as const
const assetId = 2n ** 48n + 1n

// Holders 1 and 2 each have a note of 100, and withdraw 30 and 21 in one operation.
const deposits = [1n, 2n].map((ownerKey, position) => ({
  depositor: account(1),
  assetId,
  value: 100n,
  position,
  opening: { ownerKey },
}))
const payouts = [40n, 10n].map((amount, i) => ({ asset: assetId, amount, recipient: account(7 + i) }))
const trail = {
  records: [{ deposits, operations: [{ joinsplits: [{ position: 2 }, { position: 3 }], payouts }] }],
} as unknown as AuditTrail
const opened = [70n, 79n].map((value, i): AuditRecord => {
  const from = BigInt(i + 1)
  return { from, assetId, positions: [i, null], outputs: [null, { ownerKey: from, value }] }
})

const exits = (records: (AuditRecord | undefined)[]) =>
  buildLedger(trail, records, account(9))
    .entries.slice(2)
    .map(({ kind, from, to, amount }) => [kind, Number(from), to, amount])

test("a shared operation's payouts are matched to its senders in order, and the rest is the fee", () => {
  expect(exits(opened)).toEqual([
    ['withdrawal', 1, account(7), 30n],
    ['withdrawal', 2, account(7), 10n],
    ['withdrawal', 2, account(8), 10n],
    ['fee', 2, account(9), 1n],
  ])
})

test('nobody is charged with the share of a joinsplit that stays sealed', () => {
  expect(exits([opened[0], undefined])).toEqual([['withdrawal', 1, account(7), 30n]])
})

test('a rolling total counts the last so many seconds, for one party and one asset', () => {
  const entry = (timestamp: number, more = {}) => ({
    kind: 'transfer',
    from: '0x1',
    to: `0x${timestamp}0`,
    amount: 6n,
    assetId,
    timestamp,
    ...more,
  })
  const entries = [
    entry(0),
    entry(1, { from: '0x2' }),
    entry(2, { assetId: 5n }),
    entry(10),
    entry(19),
  ] as LedgerEntry[]
  const flags = flagEntries(entries, { rolling: { total: 11n, seconds: 10 } }).map((flagged) => flagged.flags)
  expect(flags).toEqual([[], [], [], [], [{ rule: 'rolling-sent', total: 12n }]])
})
