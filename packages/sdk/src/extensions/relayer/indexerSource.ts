import type { Hex, TaskOptions } from '@sotto/protocol'
import { errors } from '../../base/errors.js'
import type { Source, SourcePage, SourceRange } from '../../ports/source.js'
import { type ConnectionOptions, connect } from './connection.js'
import { decodePage } from './page.js'
import { MAX_LOOKUPS, schemas } from './schemas.js'

export type NullifierSpend = { blockNumber: bigint; txHash: Hex }

export type IndexerSource = Source & {
  /** Where each nullifier was spent, on the indexer's word. Asking tells it that they are yours: sync never does. */
  lookUpNullifiers(nullifiers: readonly bigint[], options?: TaskOptions): Promise<(NullifierSpend | null)[]>
}

/** An indexer that is down is left alone for this long, so that every sync does not wait for it. */
const REST = 30_000

/** Reads events from a relayer's indexer in large pages. The wallet checks them, and turns to its RPC nodes if need be. */
export function indexerSource(options: ConnectionOptions): IndexerSource {
  const indexer = connect({ retries: 2, ...options })
  let restUntil = 0

  async function* pages(
    path: string,
    { fromBlock, toBlock, signal }: SourceRange,
  ): AsyncGenerator<SourcePage> {
    if (Date.now() < restUntil) throw errors.RPC_FAILED('The indexer did not answer a moment ago.')
    const read = (from: bigint): Promise<SourcePage> => {
      const page = indexer.bytes(`${path}?from=${from}`, { signal }).then(decodePage)
      page.catch(() => {
        if (!signal?.aborted) restUntil = Date.now() + REST
      })
      return page
    }
    for (let from = fromBlock, next = read(from); ; ) {
      const page = await next
      if (page.toBlock < from) return
      if (page.toBlock >= toBlock) {
        yield { events: page.events.filter(({ blockNumber }) => blockNumber <= toBlock), toBlock }
        return
      }
      from = page.toBlock + 1n
      // The next page travels while this one is scanned.
      next = read(from)
      yield page
    }
  }

  return {
    name: 'indexer',
    records: ({ vault, ...range }) => pages(`/v1/records/${vault.toLowerCase()}`, range),
    listUpdates: ({ engine, ...range }) => pages(`/v1/lists/${engine.toLowerCase()}`, range),
    async lookUpNullifiers(nullifiers, { signal } = {}) {
      const spends: (NullifierSpend | null)[] = []
      for (let start = 0; start < nullifiers.length; start += MAX_LOOKUPS) {
        const body = { nullifiers: nullifiers.slice(start, start + MAX_LOOKUPS) }
        spends.push(...(await indexer.json('/v1/nullifiers', schemas.lookUp, { body, signal })).spends)
      }
      return spends
    },
  }
}
