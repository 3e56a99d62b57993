import {
  addressAt,
  concatBytes,
  EMPTY_DIGEST,
  encryptNote,
  fromHex,
  KIND,
  keysFromSeed,
  nextDigest,
  toBytes,
  toHex,
  toWord,
} from '@sotto/protocol/internal'
import { pad, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import type { Scanner } from '../../ports/scanner.js'
import type { SourcePage } from '../../ports/source.js'
import { portableScanner } from '../../scanners/portableScanner.js'
import { scanPages } from './scanPages.js'

const keys = keysFromSeed(Uint8Array.of(1))
const stranger = keysFromSeed(Uint8Array.of(2))

/** Block `index + 1` holds one deposit, of `index + 1` units. The second is a stranger's. */
const PAGES = [0, 1, 2].map((index): SourcePage => {
  const value = BigInt(index + 1)
  const to = addressAt(index === 1 ? stranger : keys)
  const { commitment, ciphertext } = encryptNote({ to, assetId: 1n, value, noteSeed: toBytes(index, 16) })
  const data = concatBytes(
    ...[toBytes(index, 4), toBytes(0, 5), Uint8Array.of(KIND.deposit), new Uint8Array(20), toBytes(1, 10)],
    ...[toBytes(value, 16), toWord(commitment), toBytes(ciphertext.length, 2), ciphertext],
  )
  return { toBlock: value, events: [{ blockNumber: value, txHash: pad('0x01'), data }] }
})

type Records = (range: { signal?: AbortSignal }) => AsyncIterable<SourcePage>

const scan = (records: Records, scanner: Scanner = portableScanner, signal?: AbortSignal) =>
  scanPages(
    { keys, scanner, pool: { deployment: { vault: zeroAddress } as never } },
    { name: 'test', records, async *listUpdates() {} },
    { start: { block: 0n, size: 0, digest: EMPTY_DIGEST }, toBlock: 3n, signal },
  )

async function* allPages(): AsyncGenerator<SourcePage> {
  yield* PAGES
}

test("gives each page's own notes and running digest, in order", async () => {
  const seen: unknown[] = []
  let digest = fromHex(EMPTY_DIGEST)
  for await (const page of scan(allPages)) {
    digest = nextDigest(digest, PAGES[seen.length]!.events[0]!.data)
    expect(page.digest).toBe(toHex(digest))
    seen.push([...page.received].map(([position, { note }]) => [position, note.value]))
  }
  expect(seen).toEqual([[[0, 1n]], [], [[2, 3n]]])
})

test('fetches two pages, and no more, while one is scanned, and scans one at a time', async () => {
  let [fetched, scans] = [0, 0]
  let finish = (): void => {}
  const held = new Promise<void>((resolve) => {
    finish = resolve
  })
  async function* records(): AsyncGenerator<SourcePage> {
    for (const page of [...PAGES, ...PAGES]) {
      fetched++
      yield page
    }
  }
  const pages = scan(records, async () => {
    scans++
    await held
    return []
  })
  const first = pages.next()
  await expect.poll(() => fetched).toBe(3)
  expect(scans).toBe(1)
  finish()
  expect((await first).value).toMatchObject({ toBlock: 1n })
  await pages.return(undefined)
})

test.each<[string, () => SourcePage, object]>([
  ['a gap', () => PAGES[2]!, { code: 'SOURCE_INCOMPLETE' }],
  ['a page that goes back', () => PAGES[0]!, { code: 'SOURCE_INCOMPLETE' }],
  ['a page beyond the range', () => ({ events: [], toBlock: 4n }), { code: 'SOURCE_INCOMPLETE' }],
  ["the source's failure", () => expect.fail('offline'), { message: 'offline' }],
])('gives the sound page before it throws for %s', async (_, second, error) => {
  const pages = scan(async function* () {
    yield PAGES[0]!
    yield second()
  })
  expect((await pages.next()).value).toMatchObject({ toBlock: 1n })
  await expect(pages.next()).rejects.toMatchObject(error)
})

test("throws a scanner's failure in its page's turn", async () => {
  let scans = 0
  const pages = scan(allPages, async () => (++scans === 1 ? [] : expect.fail('broken')))
  expect((await pages.next()).value).toMatchObject({ toBlock: 1n })
  await expect(pages.next()).rejects.toThrow('broken')
})

test.each(['stops early', 'aborts'])('aborts the request in flight when the reader %s', async (how) => {
  let given: AbortSignal | undefined
  const controller = new AbortController()
  async function* records({ signal }: { signal?: AbortSignal }): AsyncGenerator<SourcePage> {
    given = signal
    yield PAGES[0]!
    await new Promise(() => {})
  }
  const pages = scan(records, undefined, controller.signal)
  await pages.next()
  expect(given!.aborted).toBe(false)
  if (how === 'aborts') controller.abort()
  else await pages.return(undefined)
  expect(given!.aborted).toBe(true)
})
