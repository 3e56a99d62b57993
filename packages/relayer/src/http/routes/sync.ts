import { setTimeout as sleep } from 'node:timers/promises'
import { encodePage, relayerErrors as errors, schemas } from '@sotto/sdk/relayer/wire'
import type { Context } from 'hono'
import * as z from 'zod/mini'
import { fromBytea, type Integer, wordToBytea } from '../../database/database.js'
import { RECORDS, readCheckpoints, readPage } from '../../indexer/events.js'
import { readLists } from '../../indexer/indexLists.js'
import type { Loop } from '../../loop.js'
import type { Service } from '../../service.js'
import { BYTES, type Route, route } from '../route.js'

/** How long a caller who is ahead of the index waits for it. */
const CATCH_UP_MS = 1000
const PAGES_AT_ONCE = 64

const query = z.object({
  from: z.pipe(
    z.string().check(z.regex(/^\d{1,18}$/, 'Expected a block number')),
    z.transform((text) => BigInt(text)),
  ),
})

export function syncRoutes({ database, deployment }: Service, indexer: Loop): Route[] {
  const catchUp = (): Promise<unknown> =>
    Promise.race([indexer.wake(), sleep(CATCH_UP_MS, undefined, { ref: false })])

  async function servePage(context: Context, stream: number, from: bigint): Promise<Response> {
    let page = await readPage(database, stream, from)
    if (page.toBlock < from) page = await catchUp().then(() => readPage(database, stream, from))
    // A local chain starts afresh under the same addresses, so not even its final pages last.
    const lifetime = deployment.isLocal ? 'max-age=5' : 'max-age=604800, immutable'
    return context.body(encodePage(page), 200, {
      'content-type': BYTES,
      'cache-control': page.isFinal ? `public, ${lifetime}` : 'no-store',
    })
  }

  async function findList(engine: string): Promise<number | undefined> {
    return (await readLists(database)).find((list) => list.engine === engine.toLowerCase())?.policyId
  }

  async function lookUp(nullifiers: readonly bigint[]): Promise<unknown> {
    const block = (await readCheckpoints(database, 1))[0]?.block ?? 0n
    const rows = await database.query<{ block: Integer | null; tx_hash: Uint8Array }>(
      `SELECT block, tx_hash FROM unnest($1::bytea[]) WITH ORDINALITY asked (nullifier, place)
       LEFT JOIN nullifiers USING (nullifier)
       LEFT JOIN events ON stream = ${RECORDS} AND events.seq = nullifiers.seq AND block <= $2 ORDER BY place`,
      [nullifiers.map(wordToBytea), String(block)],
    )
    return {
      block,
      spends: rows.map((row) =>
        row.block === null ? null : { blockNumber: String(row.block), txHash: fromBytea(row.tx_hash) },
      ),
    }
  }

  return [
    route({
      method: 'GET',
      url: '/v1/records/{vault}',
      summary: "A page of the vault's records, from block `from`: its notes, tree nodes and nullifiers",
      path: z.object({ vault: schemas.byEngine.shape.engine }),
      query,
      answer: BYTES,
      atOnce: PAGES_AT_ONCE,
      handle({ path, query, context }) {
        if (path.vault.toLowerCase() !== deployment.vault.toLowerCase())
          throw errors.RELAYER_MISMATCH(`The relayer serves vault ${deployment.vault}.`)
        return servePage(context, RECORDS, query.from)
      },
    }),
    route({
      method: 'GET',
      url: '/v1/lists/{engine}',
      summary: "A page of a policy's list changes, from block `from`",
      path: schemas.byEngine,
      query,
      answer: BYTES,
      atOnce: PAGES_AT_ONCE,
      async handle({ path, query, context }) {
        const stream = (await findList(path.engine)) ?? (await catchUp().then(() => findList(path.engine)))
        if (!stream) throw errors.NOT_SERVED('No regulated token of this vault has that engine.')
        return servePage(context, stream, query.from)
      },
    }),
    route({
      method: 'GET',
      url: '/v1/nullifiers/{nullifier}',
      summary: 'Where a nullifier was spent. Asking tells the relayer that it is yours',
      path: schemas.byNullifier,
      answer: schemas.lookUp,
      handle: ({ path }) => lookUp([path.nullifier]),
    }),
    route({
      method: 'POST',
      url: '/v1/nullifiers',
      summary: 'The same for many nullifiers',
      body: schemas.lookUpRequest,
      answer: schemas.lookUp,
      weight: 10,
      handle: ({ body }) => lookUp(body.nullifiers),
    }),
  ]
}
