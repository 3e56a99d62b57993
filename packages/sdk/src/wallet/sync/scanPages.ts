import type { DecryptedNote, Hex } from '@sotto/protocol/internal'
import { errors } from '../../base/errors.js'
import { createMutex } from '../../base/mutex.js'
import { onAbort } from '../../base/onAbort.js'
import { readAhead } from '../../base/readAhead.js'
import { sleep } from '../../base/sleep.js'
import { keysOf } from '../../ports/context.js'
import type { Ports } from '../../ports/openPorts.js'
import type { Scanner } from '../../ports/scanner.js'
import type { Source } from '../../ports/source.js'
import { checkPage, type PageStart, type PlacedRecord } from './checkPage.js'
import { findNotes } from './findNotes.js'

/** A page that follows on from the one before, with the wallet's own notes in it by position. */
export type ScannedPage = {
  toBlock: bigint
  records: PlacedRecord[]
  digest: Hex
  received: Map<number, DecryptedNote>
}

export type ScanRange = { start: PageStart; toBlock: bigint; signal?: AbortSignal }

type ScanPorts = Pick<Ports, 'keys' | 'birthday' | 'scanner'> & { pool: Pick<Ports['pool'], 'deployment'> }

type PageInScan = Omit<ScannedPage, 'received'> & { received: Promise<ScannedPage['received']> }

/** A shorter page is scanned in less time than a pause takes. */
const RECORDS_WORTH_A_PAUSE = 100

async function* startScans(ports: ScanPorts, source: Source, range: ScanRange): AsyncGenerator<PageInScan> {
  const { toBlock, signal } = range
  const keys = keysOf(ports)
  const inTurn = createMutex()
  const scanner: Scanner = (ivk, heads) =>
    inTurn(() => {
      signal?.throwIfAborted()
      return ports.scanner(ivk, heads)
    })
  let { start } = range
  const { vault } = ports.pool.deployment
  for await (const page of readAhead(
    source.records({ vault, fromBlock: start.block + 1n, toBlock, signal }),
  )) {
    if (page.toBlock <= start.block || page.toBlock > toBlock)
      throw errors.SOURCE_INCOMPLETE(`The source "${source.name}" sent a page outside the range asked for.`)
    // Lets the next request leave, and the last scan begin, before this thread is busy.
    if (page.events.length >= RECORDS_WORTH_A_PAUSE) await sleep(0, signal)
    const { records, digest } = checkPage(start, page)
    const size = records.reduce((sum, { leaves }) => sum + leaves.length, start.size)
    start = { block: page.toBlock, size, digest }
    const sinceBirthday = records.filter(({ blockNumber }) => blockNumber >= (ports.birthday ?? 0n))
    const received = findNotes(keys, scanner, sinceBirthday)
    // A failure is thrown in its page's turn, or never.
    received.catch(() => {})
    yield { toBlock: page.toBlock, records, digest, received }
  }
}

/**
 * Reads, checks and scans a source's pages. While one is scanned, the next is decoded and the one after is fetched.
 * A fault is thrown only after every sound page before it has been given out.
 */
export async function* scanPages(
  ports: ScanPorts,
  source: Source,
  range: ScanRange,
): AsyncGenerator<ScannedPage> {
  range.signal?.throwIfAborted()
  const ended = new AbortController()
  const stopListening = onAbort(range.signal, () => ended.abort(range.signal?.reason))
  try {
    for await (const page of readAhead(startScans(ports, source, { ...range, signal: ended.signal })))
      yield { ...page, received: await page.received }
  } finally {
    stopListening()
    ended.abort()
  }
}
