import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { addressAt, keysFromSeed } from '@sotto/protocol'
import { documentRegistryAbi } from '@sotto/sdk/abis'
import * as documents from '@sotto/sdk/documents'
import { startDevnet } from '@sotto/sdk/testing'
import { createClient, custom, erc20Abi, stringToHex, zeroAddress, zeroHash } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { refusal } from '../../../packages/sdk/src/extensions/committee/committee.fixture.js'

const devnet = await startDevnet()
const folder = mkdtempSync(join(tmpdir(), 'sotto-registry-'))
afterAll(async () => {
  await devnet.stop()
  rmSync(folder, { recursive: true })
})

const [{ client, address: publisher }, reader] = devnet.accounts
const registry = devnet.deployment.contracts.DocumentRegistry
const store = documents.folderStore(folder)
const [publisherKeys, readerKeys] = [1, 2].map((n) => keysFromSeed(new Uint8Array(64).fill(n)))

async function publish(name, ...tagLists) {
  const document = { registry, publisher, name }
  const hashes = []
  for (const tags of tagLists) {
    const { hash } = await documents.sealRecord({
      store,
      record: { tags },
      readers: [addressAt(publisherKeys)],
    })
    await documents.publishDocument(client, { ...document, hash, tags })
    hashes.push(hash)
  }
  return { document, hashes }
}

async function readAsReader(document, version, hash) {
  const wrappedKeys = await documents.getPostedKeys(client, { ...document, version })
  return documents.readRecord(await documents.openDocument({ store, hash, keys: readerKeys, wrappedKeys }))
}

const deliver = (document) => documents.deliverKeys(client, { ...document, store, keys: publisherKeys })

test('a reader verifies a lineage, and catches a node or a store that alters it', async () => {
  const { document, hashes } = await publish('prospectus', ['draft'], [], ['final', 'geprüft'])
  const versions = await documents.getLineage(client, { ...document, store })
  expect(versions.map(({ hash }) => hash)).toEqual(hashes)
  expect(await documents.getDocuments(client, { ...document, tag: 'geprüft' })).toEqual([
    { name: 'prospectus', ...versions[2] },
  ])
  expect(await documents.getDocuments(client, { ...document, tag: 'draft' })).toEqual([])
  expect(await documents.getLineage(client, { ...document, through: versions[1].link })).toEqual(versions)
  await expect(documents.getLineage(client, { ...document, through: zeroHash })).rejects.toEqual(
    refusal('DOCUMENT_LINEAGE_BROKEN'),
  )

  const request = async (call) => (await client.request(call)).replace(hashes[1].slice(2), hashes[0].slice(2))
  await expect(
    documents.getLineage(createClient({ transport: custom({ request }) }), document),
  ).rejects.toEqual(refusal('DOCUMENT_LINEAGE_BROKEN', 'Version 2 does not follow from those before it.'))

  const content = join(
    folder,
    JSON.parse(readFileSync(join(folder, hashes[0].slice(2)), 'utf8')).content.slice(2),
  )
  writeFileSync(content, readFileSync(content).reverse())
  await expect(documents.getLineage(client, { ...document, store })).rejects.toEqual(
    refusal('DOCUMENT_CHANGED'),
  )
})

test('an allowed account gets the version that it asks for, and a bad request holds back no other', async () => {
  const { document, hashes } = await publish('minutes', ['one'], ['two'])
  const ask = () =>
    documents.requestKey(reader.client, { ...document, version: 2, reader: addressAt(readerKeys) })
  await expect(ask()).rejects.toEqual(
    refusal('DOCUMENT_REGISTRY_REFUSED', `${reader.address} is not on the document's allowlist.`),
  )

  await documents.allowReader(client, { ...document, account: reader.address })
  const contract = { address: registry, abi: documentRegistryAbi }
  const id = await client.readContract({
    ...contract,
    functionName: 'documentId',
    args: [publisher, stringToHex('minutes', { size: 32 })],
  })
  const hash = await reader.client.writeContract({
    ...contract,
    functionName: 'requestKey',
    args: [id, 1n, '0xff', { token: zeroAddress, amount: 0n }],
  })
  await client.waitForTransactionReceipt({ hash })
  await ask()
  expect((await deliver(document)).map(({ status }) => status)).toEqual(['open', 'delivered'])
  expect(await readAsReader(document, 2, hashes[1])).toEqual({ tags: ['two'] })
  await expect(readAsReader(document, 1, hashes[0])).rejects.toEqual(refusal('NOT_A_READER'))

  const wrappedKey = await documents.shareDocument({
    store,
    hash: hashes[0],
    keys: publisherKeys,
    reader: addressAt(readerKeys),
  })
  await documents.postKey(client, { ...document, version: 1, wrappedKey })
  expect(await readAsReader(document, 1, hashes[0])).toEqual({ tags: ['one'] })
})

test('a request that is not answered in time gets no key, and its tokens back', async () => {
  const { document } = await publish('report', [])
  const price = { token: devnet.tokens.USD, amount: 5n }
  const balance = () =>
    client.readContract({ address: price.token, abi: erc20Abi, functionName: 'balanceOf', args: [publisher] })
  const before = await balance()
  await documents.setKeyPrice(client, { ...document, price })
  await documents.requestKey(client, { ...document, version: 1, reader: addressAt(readerKeys), price })
  expect(await balance()).toBe(before - 5n)

  await client.increaseTime({ seconds: 7 * 86_400 - 60 })
  await client.mine({ blocks: 1 })
  expect(await deliver(document)).toMatchObject([{ skipped: 'The request has expired, or is about to.' }])
  await client.increaseTime({ seconds: 61 })
  await client.mine({ blocks: 1 })
  await documents.refundRequest(client, { ...document, index: 0 })
  expect(await balance()).toBe(before)
})
