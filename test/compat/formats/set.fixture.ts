import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { stringify } from 'viem'
import { expect, onTestFinished } from 'vitest'

/** What the first release wrote, in one story on one chain. docs/formats.md says how to add to it. */
const SET = fileURLToPath(new URL('../../fixtures/formats/v1', import.meta.url))

export const pathOf = (file = '.') => join(SET, file)
export const textOf = (file) => readFileSync(pathOf(file), 'utf8')
export const jsonOf = (file) => JSON.parse(textOf(file))

/** A copy until the test ends, for whatever may write. */
export function copyOf(folder) {
  const copy = mkdtempSync(join(tmpdir(), 'sotto-formats-'))
  onTestFinished(() => rmSync(copy, { recursive: true, force: true }))
  cpSync(pathOf(folder), copy, { recursive: true })
  return copy
}

export const { chainId, vault, tokens, contracts, engines } = jsonOf('deployment.json')

export const ASSETS = {
  USD: { assetId: 1n, standard: 'erc20', token: tokens.USD, id: 0n },
  GOLD: { assetId: 2n, standard: 'erc20', token: tokens.GOLD, id: 0n },
  ART: { assetId: 3n, standard: 'erc721', token: tokens.ART, id: 4n },
  BOND: { assetId: 2n ** 48n + 4n, standard: 'erc20', token: tokens.BOND, id: 0n },
}

export const INVOICE = jsonOf('documents/key.json').document

export const jsonOfLink = (link) => JSON.parse(Buffer.from(link.split('=')[1], 'base64url'))

/** A reader that dropped or changed a field would give a value that no longer spells the file. */
export function expectWhole(value, { format: _, version: __, ...fields }) {
  expect(JSON.parse(stringify(value))).toEqual(fields)
}

/** Gives a file of a copy the next version. */
export const makeLater = (path) =>
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), version: 2 }))

export const refusal = (code, message) =>
  expect.objectContaining({ code, message: expect.stringContaining(message) })

export const LATER = refusal('UNSUPPORTED_VERSION', 'has version 2, and this release reads 1')
