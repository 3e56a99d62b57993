import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { sep } from 'node:path'
import { expect, test } from 'vitest'
import { READERS } from './readers.fixture.js'
import { jsonOf, pathOf, textOf } from './set.fixture.js'

const files = readdirSync(pathOf(), { recursive: true })
  .filter((file) => file !== 'SHA256SUMS' && statSync(pathOf(file)).isFile())
  .map((file) => file.replaceAll(sep, '/'))
  .sort()

test('the fixtures are still the bytes that the first release wrote', () => {
  const sumOf = (file) =>
    createHash('sha256')
      .update(readFileSync(pathOf(file)))
      .digest('hex')
  expect(files.map((file) => `${sumOf(file)}  ${file}\n`).join('')).toBe(textOf('SHA256SUMS'))
})

test('every JSON file of Sotto carries its version', () => {
  const unversioned = files.filter((file) => file.endsWith('.json') && jsonOf(file).version !== 1)
  // A recording of the node, a user's own document, and a dump of databases whose versions are inside.
  expect(unversioned).toEqual(['chain.json', 'documents/invoice.json', 'web/indexeddb.json'])
})

test.each(READERS)('refuses $name for its version alone, when that is later', ({ json, read, later }) => {
  expect(() => read(JSON.stringify(json))).not.toThrow()
  expect(() => read(JSON.stringify({ ...json, version: 2 }))).toThrow(later)
})
