import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { folderStore, openDocument, readRecord } from '@sotto/sdk/documents'
import { sha256 } from 'viem'
import { expect, test } from 'vitest'
import { readKeyFiles } from '../../../packages/cli/src/commands/document/options.js'
import { openWallet } from '../../../packages/cli/src/home/wallets.js'
import { openHome } from './home.fixture.js'
import { AUDITOR_SECRET, KEYS, PAYEE, PAYER } from './parties.fixture.js'
import { copyOf, INVOICE, jsonOf, makeLater, pathOf, refusal, textOf } from './set.fixture.js'

async function expectInvoice(parameters, sealedTo) {
  const opened = await openDocument({
    store: folderStore(pathOf('documents/store')),
    hash: INVOICE,
    ...parameters,
  })
  expect(opened).toMatchObject({ name: 'invoice.json', mediaType: 'application/json', sealedTo })
  expect(await readRecord(opened)).toEqual(jsonOf('documents/invoice.json'))
}

test.each([
  ['sealer', KEYS.payer, PAYER],
  ['reader', KEYS.payee, PAYEE],
  ['auditor', { auditorSecret: AUDITOR_SECRET }, undefined],
])('a sealed document opens for its %s', (_, keys, sealedTo) => expectInvoice({ keys }, sealedTo))

test('a key file opens it for one more reader', async () => {
  const { keys, address } = await openWallet(openHome(), 'signed')
  await expectInvoice({ keys, wrappedKeys: readKeyFiles({ key: [pathOf('documents/key.json')] }) }, address)
})

test('refuses a later envelope and a later key file', async () => {
  const folder = copyOf('documents')
  const envelope = Buffer.from(
    textOf(`documents/store/${INVOICE.slice(2)}`).replace('"version":1', '"version":2'),
  )
  const hash = sha256(envelope)
  writeFileSync(join(folder, hash.slice(2)), envelope)
  await expect(openDocument({ store: folderStore(folder), hash, keys: KEYS.payee })).rejects.toThrow(
    refusal('DOCUMENT_INVALID', 'is not a sealed document of version 1'),
  )
  makeLater(join(folder, 'key.json'))
  expect(() => readKeyFiles({ key: [join(folder, 'key.json')] })).toThrow(
    refusal('FILE_VERSION', 'has version 2'),
  )
})
