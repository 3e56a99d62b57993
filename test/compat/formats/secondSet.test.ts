import { readFileSync } from 'node:fs'
import { addressAt, createSottoContext, importState, keysFromSeed, parsePlan } from '@sotto/sdk'
import { expect, test } from 'vitest'
import { loadDeposit } from '../../../packages/sdk/dist/deposit/depositJournal.js'
import { loadRuns, runIdOf, saveRuns } from '../../../packages/sdk/dist/extensions/payroll/runRecord.js'
import { openPorts } from '../../../packages/sdk/dist/ports/openPorts.js'
import { withRows } from '../../../packages/sdk/dist/wallet/withRows.js'
import { clientOf } from './chain.fixture.js'

const textOf = (name) => readFileSync(new URL(`../../fixtures/formats/v2/${name}`, import.meta.url), 'utf8')
const keys = keysFromSeed(new Uint8Array(64).fill(2))
const LATER = expect.objectContaining({ code: 'UNSUPPORTED_VERSION' })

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
  const deployment = parsePlan(textOf('deposit-plan.json'))
  const context = createSottoContext({
    client: clientOf(),
    vault: deployment.vault,
    keys,
    openPool: async () => ({ deployment }),
  })
  await importState(context, textOf('state-export.json'))
  await withRows(await openPorts(context), async (rows) => {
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
