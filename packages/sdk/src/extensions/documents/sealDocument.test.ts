import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { addressAt, fromHex, keysFromSeed, multiplyBase } from '@sotto/protocol/internal'
import { afterAll, describe, expect, test } from 'vitest'
import { makeCommittee, refusal, seats } from '../committee/committee.fixture.js'
import { groupKey } from '../committee/group.js'
import { combinePartialDecryptions, decryptPartially } from '../committee/partialDecryption.js'
import { encryptContent } from './content.js'
import { getEnvelope } from './envelope.js'
import { folderStore } from './folderStore.node.js'
import { getAuditorWraps, openDocument, readRecord, shareDocument } from './openDocument.js'
import { sealDocument, sealRecord } from './sealDocument.js'
import { collect, hashOf } from './store.js'
import { unwrapKey, wrapKey } from './wrappedKey.js'

const root = mkdtempSync(join(tmpdir(), 'sotto-documents-'))
afterAll(() => rmSync(root, { recursive: true }))

const store = folderStore(root)
const [payee, stranger] = [1, 2].map((n) => keysFromSeed(new Uint8Array(64).fill(n)))
const readers = [addressAt(payee, 3)]
const CHUNK = 65_536
const SEALED_CHUNK = CHUNK + 16

const bytesOf = (size) => Uint8Array.from({ length: size }, (_, i) => i % 251)
const pathOf = (hash) => join(root, hash.slice(2))
const read = async (hash, more = {}) =>
  collect((await openDocument({ store, hash, keys: payee, ...more })).content, Infinity)

async function seal(size = 2 * CHUNK + 100) {
  const { hash } = await sealDocument({ store, readers, content: bytesOf(size) })
  const envelope = await getEnvelope({ store, hash })
  return { hash, envelope, contentPath: pathOf(envelope.content) }
}

test.each([0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 3 * CHUNK])(
  'opens %i bytes as they were sealed',
  async (size) => {
    expect(Buffer.compare(await read((await seal(size)).hash), bytesOf(size))).toBe(0)
  },
)

test('keeps a record canonical, and its name and reader out of the store', async () => {
  const { hash } = await sealRecord({
    store,
    readers,
    name: 'invoice-17',
    record: { total: '25.00', currency: 'USD' },
  })
  expect(new TextDecoder().decode(await read(hash))).toBe('{"currency":"USD","total":"25.00"}')
  const opened = await openDocument({ store, hash, keys: payee })
  expect(opened).toMatchObject({
    name: 'invoice-17',
    mediaType: 'application/json',
    size: 34,
    sealedTo: readers[0],
  })
  expect(await readRecord(opened)).toEqual({ currency: 'USD', total: '25.00' })
  expect(readFileSync(pathOf(hash), 'utf8')).not.toMatch(/invoice|696e766f696365|sotto1/)
})

describe('detects content that was', () => {
  const swapChunks = (bytes) =>
    Buffer.concat([
      bytes.subarray(SEALED_CHUNK, 2 * SEALED_CHUNK),
      bytes.subarray(0, SEALED_CHUNK),
      bytes.subarray(2 * SEALED_CHUNK),
    ])

  test.each([
    ['changed in one bit', (bytes) => bytes.with(70_000, bytes[70_000] ^ 1), 'DOCUMENT_CHANGED'],
    ['reordered', swapChunks, 'DOCUMENT_CHANGED'],
    ['extended', (bytes) => Buffer.concat([bytes, Buffer.of(0)]), 'DOCUMENT_CHANGED'],
    [
      "swapped for another document's",
      async () => readFileSync((await seal()).contentPath),
      'DOCUMENT_CHANGED',
    ],
    ['cut by a byte', (bytes) => bytes.subarray(0, -1), 'DOCUMENT_CUT'],
    ['cut between chunks', (bytes) => bytes.subarray(0, 2 * SEALED_CHUNK), 'DOCUMENT_CUT'],
    ['emptied', () => '', 'DOCUMENT_CUT'],
  ])('%s', async (_, damage, code) => {
    const { hash, contentPath } = await seal()
    writeFileSync(contentPath, await damage(readFileSync(contentPath)))
    await expect(read(hash)).rejects.toEqual(refusal(code))
  })

  test('forged by a reader, under the right key', async () => {
    const { hash, envelope, contentPath } = await seal(10)
    const { key } = unwrapKey(envelope.keys[0], envelope.content, payee)
    writeFileSync(contentPath, await collect(encryptContent(key, [new Uint8Array(10)]), Infinity))
    await expect(read(hash)).rejects.toEqual(
      refusal('DOCUMENT_CHANGED', 'The content was replaced by someone who has its key.'),
    )
  })

  test('rewritten while it was being sealed', async () => {
    let readings = 0
    const sealing = sealDocument({ store, readers, content: () => [Uint8Array.of(readings++)] })
    await expect(sealing).rejects.toEqual(
      refusal('DOCUMENT_CHANGED', 'The content changed while it was being sealed.'),
    )
  })
})

test('detects a whole document swapped for another, before any content', async () => {
  const [{ hash }, other] = [await seal(10), await seal(10)]
  writeFileSync(pathOf(hash), readFileSync(pathOf(other.hash)))
  await expect(openDocument({ store, hash, keys: payee })).rejects.toEqual(refusal('DOCUMENT_HASH_MISMATCH'))
})

test('opens for a reader only once it is added, and only that document', async () => {
  const [{ hash }, other] = [await seal(10), await seal(10)]
  await expect(read(hash, { keys: stranger })).rejects.toEqual(refusal('NOT_A_READER'))
  const wrappedKeys = ['0x01', await shareDocument({ store, hash, keys: payee, reader: addressAt(stranger) })]
  expect(await read(hash, { keys: stranger, wrappedKeys })).toEqual(bytesOf(10))
  await expect(read(other.hash, { keys: stranger, wrappedKeys })).rejects.toEqual(refusal('NOT_A_READER'))
})

test('passes over a key that is not the committed one, or is for another address', async () => {
  const { hash, envelope } = await seal(10)
  const wrappedKeys = [wrapKey(new Uint8Array(32), envelope.content, addressAt(stranger))]
  await expect(read(hash, { keys: stranger, wrappedKeys })).rejects.toEqual(refusal('NOT_A_READER'))
  await expect(read(hash, { sealedTo: addressAt(payee, 4) })).rejects.toEqual(refusal('NOT_A_READER'))
})

test('opens for a lone auditor, and for a committee', async () => {
  const { group, shares } = makeCommittee(2, seats.slice(0, 3))
  const auditors = [{ auditorKey: multiplyBase(42n) }, { auditorKey: groupKey(group) }]
  const { hash } = await sealDocument({ store, readers: auditors, content: new Blob([bytesOf(10)]) })
  expect(await read(hash, { keys: { auditorSecret: 42n } })).toEqual(bytesOf(10))
  await expect(read(hash, { keys: { auditorSecret: 43n } })).rejects.toEqual(refusal('NOT_A_READER'))

  const ephemerals = [(await getAuditorWraps({ store, hash }))[1].ephemeral]
  const parts = [0, 2].map((i) =>
    decryptPartially({ keys: seats[i], share: shares[`m${i + 1}`], ephemerals }),
  )
  expect(await read(hash, { keys: { sharedPoints: combinePartialDecryptions(parts) } })).toEqual(bytesOf(10))
})

test("does not show a committee an ephemeral key that is not the sealer's own", async () => {
  const { hash } = await seal(10)
  const wrapped = await shareDocument({ store, hash, keys: payee, reader: { auditorKey: multiplyBase(42n) } })
  expect(await getAuditorWraps({ store, hash, wrappedKeys: [wrapped] })).toHaveLength(1)
  const borrowed = Buffer.from(fromHex(wrapped))
  borrowed.copy(borrowed, 34, 2, 34)
  expect(await getAuditorWraps({ store, hash, wrappedKeys: [`0x${borrowed.toString('hex')}`] })).toEqual([])
})

test('a folder keeps nothing that is misnamed or over a limit', async () => {
  const folder = join(root, 'small')
  const small = folderStore(folder, { maxBytes: 5000, maxTotalBytes: 3 * 4096 })
  const put = (size, hash = hashOf(bytesOf(size))) => small.put(hash, [bytesOf(size)])
  await expect(put(10, hashOf(bytesOf(11)))).rejects.toEqual(refusal('DOCUMENT_HASH_MISMATCH'))
  await expect(put(10, '../outside')).rejects.toEqual(refusal('DOCUMENT_INVALID'))
  await expect(put(5001)).rejects.toEqual(refusal('DOCUMENT_TOO_LARGE'))
  expect(await put(1)).toEqual({ size: 1, created: true })
  expect(await put(1)).toEqual({ size: 1, created: false })
  expect(await put(5000)).toEqual({ size: 5000, created: true })
  await expect(put(2)).rejects.toEqual(refusal('DOCUMENT_STORE_FULL'))
  await expect(small.get(hashOf(bytesOf(2)))).rejects.toEqual(refusal('DOCUMENT_NOT_FOUND'))
  expect(readdirSync(folder)).toHaveLength(2)
})
