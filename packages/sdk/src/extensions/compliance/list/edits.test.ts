import { createListTree, FIELD_ORDER, isSottoError, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol/internal'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatOwnerKey } from '../holder.js'
import { applyEdit, type ListEdit } from './edits.js'
import { createListState, type ListState } from './listState.js'

// Neighbours and both ends of the field, where intervals are easiest to get wrong.
const KEYS = [1n, 2n, 3n, 5n, 2n ** 200n, FIELD_ORDER - 2n, FIELD_ORDER - 1n]
const BYSTANDERS = [0n, 4n, 6n, FIELD_ORDER - 3n]

const address = fc.constantFrom(...KEYS).map(formatOwnerKey)
const maybe = <T>(...values: T[]) => fc.constantFrom<T | undefined>(undefined, ...values)
const expiry = maybe(100n, NO_EXPIRY)
const edit: fc.Arbitrary<ListEdit> = fc.oneof(
  fc.record({ action: fc.constant('allow'), address, limit: maybe(0n, 7n, NO_LIMIT), expiry }),
  fc.record({ action: fc.constant('allow'), address, tier: fc.constant('a'), expiry }),
  fc.record({ action: fc.constantFrom('deny', 'freeze', 'thaw'), address }),
  fc.record({ action: fc.constant('tier'), name: fc.constant('a'), limit: fc.constantFrom(8n, 9n) }),
)

type Entry = { limit: bigint; expiry: bigint; tier?: string; frozen?: boolean }

/** The list as a plain map. Returns the code of the refusal, if there is one. */
function applyToModel(model: Map<bigint, Entry>, tiers: Map<string, bigint>, change: ListEdit) {
  if (change.action === 'allowEveryone') return undefined
  if (change.action === 'tier') {
    tiers.set(change.name, change.limit)
    for (const entry of model.values()) if (entry.tier) entry.limit = change.limit
    return undefined
  }
  const key = BigInt(change.address)
  const entry = model.get(key)
  if (change.action === 'deny') model.delete(key)
  else if (change.action !== 'allow') {
    if (!entry) return 'HOLDER_NOT_LISTED'
    entry.frozen = change.action === 'freeze'
  } else {
    if (entry?.frozen) return 'HOLDER_FROZEN'
    if (change.tier && !tiers.has(change.tier)) return 'UNKNOWN_TIER'
    const old = entry ?? { limit: NO_LIMIT, expiry: NO_EXPIRY }
    const limit = change.tier ? tiers.get(change.tier) : change.limit
    model.set(key, {
      limit: limit ?? old.limit,
      expiry: change.expiry ?? old.expiry,
      tier: limit === undefined ? old.tier : change.tier,
    })
  }
  return undefined
}

function applyToList(list: ListState, change: ListEdit) {
  try {
    for (const { writes } of applyEdit(list, change)) expect(writes.length).toBeLessThanOrEqual(3)
    return undefined
  } catch (error) {
    if (isSottoError(error)) return error.code
    throw error
  }
}

test('any edits leave each key in one leaf at most, with the terms that a plain map gives it', () => {
  const property = fc.property(
    fc.boolean(),
    fc.array(edit, { maxLength: 40, size: 'max' }),
    (isDenylist, edits) => {
      const [list, model, tiers] = [createListState(), new Map<bigint, Entry>(), new Map<string, bigint>()]
      if (isDenylist) {
        applyToList(list, { action: 'allowEveryone' })
        for (const key of [...KEYS, ...BYSTANDERS]) model.set(key, { limit: NO_LIMIT, expiry: NO_EXPIRY })
      }
      for (const change of edits) expect(applyToList(list, change)).toBe(applyToModel(model, tiers, change))
      for (const key of [...KEYS, ...BYSTANDERS]) {
        const entry = model.get(key)
        const covering = list.leaves.entries().filter(({ leaf }) => leaf.low <= key && key <= leaf.high)
        expect(covering.map(({ leaf }) => [leaf.limit, leaf.expiry])).toEqual(
          entry ? [[entry.limit, entry.frozen ? 0n : entry.expiry]] : [],
        )
      }
    },
  )
  fc.assert(property, { seed: 1, numRuns: 400 })
})

test('a draft leaves no trace, and a saved list comes back whole', async () => {
  const edits = fc.array(edit, { maxLength: 12, size: 'max' })
  const property = fc.asyncProperty(edits, edits, async (kept, drafted) => {
    const list = createListState()
    for (const change of [{ action: 'allowEveryone' } as const, ...kept]) applyToList(list, change)
    const view = (of: ListState) =>
      structuredClone([of.leaves.entries(), of.remarks, of.tiers, of.isDenylist()])
    const before = view(list)
    await list.draft(() => {
      for (const change of drafted) applyToList(list, change)
      return list.root()
    })
    expect(view(list)).toEqual(before)
    expect(view(createListState(await list.save()))).toEqual(before)
    const plain = createListTree()
    plain.apply(list.leaves.entries())
    expect(await list.root()).toBe(plain.root())
  })
  await fc.assert(property, { seed: 2, numRuns: 15 })
})

test('a frozen row with terms lists its holder frozen, and a thaw gives it those terms', () => {
  const list = createListState()
  const holder = formatOwnerKey(1n)
  applyToList(list, { action: 'freeze', address: holder, limit: 5n, expiry: 100n })
  expect(list.leaves.find(1n)?.leaf).toMatchObject({ limit: 5n, expiry: 0n })
  applyToList(list, { action: 'thaw', address: holder })
  expect(list.leaves.find(1n)?.leaf).toMatchObject({ limit: 5n, expiry: 100n })
})

test.each<[Partial<ListEdit>, string]>([
  [{ expiry: 0n }, 'INVALID_TERMS'],
  [{ limit: NO_LIMIT + 1n }, 'INVALID_TERMS'],
  [{ limit: 1n, tier: 'a' }, 'INVALID_TERMS'],
  [{ tier: 'a\u001b[2J' }, 'INVALID_TERMS'],
  [{ address: `0x${'1'.repeat(40)}` }, 'INVALID_RECIPIENT'],
  [{ address: formatOwnerKey(FIELD_ORDER) }, 'INVALID_ARGUMENT'],
  [{ action: 'allowEveryone' }, 'LIST_NOT_EMPTY'],
])('refuses %o', (fault, code) => {
  const list = createListState()
  const good = { action: 'allow', address: formatOwnerKey(1n) } as const
  expect(applyToList(list, good)).toBeUndefined()
  expect(applyToList(list, { ...good, ...fault } as ListEdit)).toBe(code)
})
