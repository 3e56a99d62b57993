import { readFileSync } from 'node:fs'
import { addressAt, createSottoContext, importState, keysFromSeed, parsePlan } from '@sotto/sdk'
import { expect, test } from 'vitest'
import { loadDeposit } from '../../../packages/sdk/dist/deposit/depositJournal.js'
import { loadRuns, runIdOf, saveRuns } from '../../../packages/sdk/dist/extensions/payroll/runRecord.js'
import { openPorts } from '../../../packages/sdk/dist/ports/openPorts.js'
import { keyTagOf } from '../../../packages/sdk/dist/wallet/changeSeed.js'
import { earmarkTagOf } from '../../../packages/sdk/dist/wallet/earmark.js'
import { loadPast, loadPastOfKey } from '../../../packages/sdk/dist/wallet/journal.js'
import { noteFinder } from '../../../packages/sdk/dist/wallet/notes/noteFinder.js'
import { readReadyCount } from '../../../packages/sdk/dist/wallet/readyCount.js'
import { loadState } from '../../../packages/sdk/dist/wallet/state.js'
import { withRows } from '../../../packages/sdk/dist/wallet/withRows.js'
import { clientOf } from './chain.fixture.js'

const textOf = (name) => readFileSync(new URL(`../../fixtures/formats/v2/${name}`, import.meta.url), 'utf8')
const keys = keysFromSeed(new Uint8Array(64).fill(2))
const LATER = expect.objectContaining({ code: 'UNSUPPORTED_VERSION' })

const deployment = parsePlan(textOf('deposit-plan.json'))

async function inStore(name, work) {
  const context = createSottoContext({
    client: clientOf(),
    vault: deployment.vault,
    keys,
    openPool: async () => ({ deployment }),
  })
  await importState(context, textOf(name))
  await withRows(await openPorts(context), work)
}

test('reads saved plans, and refuses later ones', () => {
  expect(parsePlan(textOf('spend-plan.json'))).toMatchObject({
    kind: 'spend',
    sendsAll: true,
    payments: [{ to: addressAt(keys, 1), amount: 100n, memo: 'Rent' }],
  })
  expect(parsePlan(textOf('deposit-plan.json'))).toMatchObject({
    kind: 'deposit',
    id: 'first deposit',
    notes: [{ amount: 100n }],
  })
  expect(() => parsePlan(textOf('spend-plan.json').replace('"version":1', '"version":2'))).toThrow(LATER)
})

test('reads payroll runs of version 2 and the journal of deposits, and refuses a later run', async () => {
  await inStore('state-export.json', async (rows) => {
    expect(await loadDeposit(rows, 'first deposit')).toMatchObject({
      notes: deployment.notes,
      isReported: true,
    })
    const runs = await loadRuns(rows)
    const edit = runs.find(({ record }) => record.replaces)
    expect(edit).toMatchObject({
      id: runIdOf('December', edit.record.rows),
      status: 'finished',
      record: { version: 2, numbers: [3], rows: [{ amount: 20n }], carried: [{ amount: 10n }] },
    })
    await saveRuns(rows, [{ ...edit, record: { ...edit.record, version: 3 } }])
    await expect(loadRuns(rows)).rejects.toThrow(LATER)
  })
})

test('reads packed notes, past entries, earmarks and the count of ready notes', () =>
  inStore('busy-state-export.json', async (rows) => {
    const state = await loadState(rows)
    expect([state.held.map(({ value }) => value), state.spentCount]).toEqual([[47n, 47n], 5])
    expect(await readReadyCount(rows, state.held[0].asset)).toBe(2)
    const keyTag = keyTagOf(keys.ovk, 'invoice 3')
    expect((await noteFinder(rows, state).byKeys([keyTag])).get(keyTag)).toMatchObject({ value: 3n })
    expect(await loadPastOfKey(rows, keyTag)).toMatchObject([{ isPast: true, amount: 3n }])
    const split = (await loadPast(rows)).find(({ earmarks }) => earmarks)
    expect(split.earmarks.at(-1)).toEqual({ tag: earmarkTagOf(keyTag), covers: 1, value: 3n })

    // Packed rows of another version are made again from the notes.
    const sync = await rows.get('sync')
    await rows.write(new Map([['sync', { ...sync, packed: { version: 2 } }]]))
    expect(await loadState(rows)).toEqual(state)
  }))
