import { expect, test } from 'vitest'
import { hintOf } from './hints.js'

/** The page does not run these parts, nor the making of keys. */
const ELSEWHERE = /\/(committee|deploy|documents|testing|recipes)\/|^\.\.\/\.\.\/(cli|relayer|artifacts)\//
const NOT_FOR_A_PAGE =
  /`|--[a-z]|SOTTO_|RPC (URL|node)|[Tt]he message|command|\/(docs|v1)|another relayer|API key|base units/

test('every error that can reach the page has a hint for a person at it', () => {
  const tables = import.meta.glob('../../*/src/**/errors.ts', { eager: true })
  const definitions = Object.entries(tables)
    .filter(([path]) => !ELSEWHERE.test(path))
    .flatMap(([, table]) => Object.values(table).flatMap((errors) => Object.values(errors)))
  expect(definitions.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['TABLE_UNCLEAR', 'BACKUP_INVALID', 'WORKER_FAILED']),
  )
  expect(definitions.filter((each) => NOT_FOR_A_PAGE.test(hintOf(each))).map(({ code }) => code)).toEqual([])
})
