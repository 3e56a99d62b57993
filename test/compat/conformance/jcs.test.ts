import { readdirSync, readFileSync } from 'node:fs'
import { canonicalJson } from '@sotto/sdk/documents'
import { parseRecord } from '@sotto/sdk/internal'
import { expect, test } from 'vitest'
import { vectorPath } from './vectors.js'

test.each(readdirSync(vectorPath('jcs', 'input')))('RFC 8785 %s', (file) => {
  const record = parseRecord(readFileSync(vectorPath('jcs', 'input', file)))
  expect(canonicalJson(record)).toBe(readFileSync(vectorPath('jcs', 'output', file), 'utf8'))
})
