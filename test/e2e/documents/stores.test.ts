import { execFile } from 'node:child_process'
import { createHash, randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { startRelayer } from '@sotto/relayer'
import { relayerStore } from '@sotto/sdk/documents'
import { startDevnet } from '@sotto/sdk/testing'
import { sha256 } from 'viem'
import { afterAll, expect, test } from 'vitest'
import { refusal } from '../../../packages/sdk/src/extensions/committee/committee.fixture.js'

const MEGABYTE = 2 ** 20
const folder = mkdtempSync(join(tmpdir(), 'sotto-stores-'))
const devnet = await startDevnet()
const relayer = await startRelayer({ client: devnet.accounts[1].client, vault: devnet.vault })
afterAll(async () => {
  await relayer.stop()
  await devnet.stop()
  rmSync(folder, { recursive: true })
})

test('a relayer keeps bytes only under their own hash', async () => {
  const store = relayerStore(`${relayer.url}/`)
  const bytes = Buffer.from('sealed')
  const hash = sha256(bytes)
  await expect(store.put(hash, [bytes, bytes])).rejects.toEqual(refusal('DOCUMENT_HASH_MISMATCH'))
  await expect(store.get(hash)).rejects.toEqual(refusal('DOCUMENT_NOT_FOUND'))
  expect(await store.put(hash, [bytes])).toEqual({ size: 6, created: true })
  expect(await store.put(hash, [bytes])).toEqual({ size: 6, created: false })
  for await (const piece of await store.get(hash)) expect(Buffer.from(piece)).toEqual(bytes)
  expect.assertions(5)
})

test('a relayer refuses a document over its limit, by name', async () => {
  const body = Array(200).fill(new Uint8Array(MEGABYTE))
  await expect(relayerStore(relayer.url).put(sha256('0x'), body)).rejects.toEqual(
    refusal('DOCUMENT_TOO_LARGE'),
  )
})

test('a 100 MB file seals and opens in bounded memory, in a folder and with a relayer', async () => {
  const content = randomBytes(100 * MEGABYTE)
  const file = join(folder, 'large')
  writeFileSync(file, content)
  const script = fileURLToPath(new URL('largeFile.fixture.ts', import.meta.url))
  for (const place of [join(folder, 'store'), relayer.url]) {
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--expose-gc',
      '--import',
      'tsx',
      script,
      file,
      place,
    ])
    const { digest, peak } = JSON.parse(stdout)
    expect(digest).toBe(createHash('sha256').update(content).digest('hex'))
    expect(peak).toBeGreaterThan(0)
    expect(peak).toBeLessThan(32 * MEGABYTE)
  }
})
