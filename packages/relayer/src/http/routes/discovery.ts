import type { RelayerInfo } from '@sotto/sdk/relayer'
import { MAX_LOOKUPS, schemas } from '@sotto/sdk/relayer/wire'
import * as z from 'zod/mini'
import type { Verifier } from '../../admission/verifier.js'
import type { Integer } from '../../database/database.js'
import { countOpen } from '../../database/submissions.js'
import type { Rates } from '../../fees/rates.js'
import { RECORDS, readCheckpoints, readTip } from '../../indexer/events.js'
import { readLists } from '../../indexer/indexLists.js'
import { digestAt } from '../../indexer/indexRecords.js'
import type { Loop } from '../../loop.js'
import { remember } from '../../remember.js'
import { MAX_CALLDATA } from '../../sending/gasLimit.js'
import type { Seat } from '../../sending/senders.js'
import type { Service } from '../../service.js'
import { MAX_BODY, type Route, route } from '../route.js'

type Parts = {
  rates: Rates
  verifier: Verifier
  indexer: Loop
  seat: Seat
  serves: Pick<RelayerInfo, 'proving' | 'documents'>
}

const ASSETS_A_PAGE = 1000

const readiness = z.object({
  ready: z.boolean(),
  database: z.boolean(),
  chain: z.boolean(),
  index: z.boolean(),
  funded: z.boolean(),
  accepting: z.boolean(),
})

export function discoveryRoutes(
  service: Service,
  { rates, verifier, indexer, seat, serves }: Parts,
): Route[] {
  const { database, deployment, settings, targets, payee, metrics } = service
  const works = (probe: Promise<unknown>): Promise<boolean> =>
    probe.then(
      () => true,
      () => false,
    )

  const readInfo = remember(settings.pollMs, async (): Promise<RelayerInfo> => {
    const { chainId, vault, deployedAt } = deployment
    const { batchSize, queueDepth, requestsPerSecond, quoteSeconds, transactionGas, documentBytes } = settings
    const [circuits, [depositBps, withdrawalBps], lists] = await Promise.all([
      verifier.circuits(),
      service.vault.read.fees(),
      readLists(database),
    ])
    return {
      version: 1,
      chainId,
      vault,
      deployedAt,
      gateway: targets.gateway,
      adapters: [...targets.adapters.keys()],
      circuits,
      policies: lists.map(({ policyId, engine }) => ({ policyId, engine })),
      fees: {
        depositBps,
        withdrawalBps,
        recipient: payee.recipient,
        noteAddress: payee.noteAddress,
        tokens: rates.tokens,
      },
      ...serves,
      limits: {
        bodyBytes: MAX_BODY,
        calldataBytes: MAX_CALLDATA,
        lookUps: MAX_LOOKUPS,
        batchSize,
        queueDepth,
        requestsPerSecond,
        quoteSeconds,
        transactionGas,
        documentBytes,
      },
    }
  })

  async function measureDatabase(): Promise<void> {
    const [row] = await database.query<{ bytes: Integer }>(
      "SELECT sum(pg_total_relation_size(oid)) AS bytes FROM pg_class WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace",
    )
    metrics.databaseBytes.set(Number(row!.bytes))
    metrics.pending.set(await countOpen(database))
  }

  return [
    route({
      method: 'GET',
      url: '/v1/info',
      summary: 'The chain, vault, circuits, policies, fees and limits',
      answer: schemas.info,
      handle: () => readInfo(undefined),
    }),
    route({
      method: 'GET',
      url: '/v1/assets',
      summary: "The vault's assets, from the one after `after`",
      query: z.object({
        after: z._default(z.string().check(z.regex(/^\d{1,25}$/)), '0'),
      }),
      answer: schemas.assets,
      async handle({ query }) {
        const assets = await database.query<{ assetId: string }>(
          `SELECT asset_id::text AS "assetId", standard, token, id::text FROM assets
           WHERE asset_id > $1 AND block <= (SELECT max(block) FROM checkpoints) ORDER BY asset_id LIMIT ${ASSETS_A_PAGE}`,
          [query.after],
        )
        return { assets, next: assets[ASSETS_A_PAGE - 1]?.assetId }
      },
    }),
    route({
      method: 'GET',
      url: '/v1/stats',
      summary: 'The size of the pool at the newest verified block',
      answer: schemas.stats,
      async handle() {
        const block = (await readCheckpoints(database, 1))[0]?.block ?? 0n
        const tip = await readTip(database, RECORDS, block)
        const [assets] = await database.query<{ count: Integer }>('SELECT count(*) FROM assets')
        const { notes, nullifiers, operations } = tip
        return {
          block,
          digest: digestAt(tip),
          notes,
          nullifiers,
          operations,
          assets: Number(assets!.count),
          pending: await countOpen(database),
        }
      },
    }),
    route({
      method: 'GET',
      url: '/health',
      summary: 'Whether the process is alive',
      answer: z.object({ alive: z.literal(true) }),
      handle: () => ({ alive: true }),
    }),
    route({
      method: 'GET',
      url: '/ready',
      summary: 'Whether this instance should be sent traffic; 503 if not',
      answer: readiness,
      async handle({ context }) {
        const [hasDatabase, chain] = await Promise.all([
          works(database.query('SELECT 1')),
          works(service.node.getBlockNumber()),
        ])
        const checks = {
          database: hasDatabase,
          chain,
          index: indexer.isHealthy(),
          funded: seat.isFunded(),
          accepting: !service.fullRoutes.has('POST /v1/operations'),
        }
        const ready = Object.values(checks).every(Boolean)
        return context.json({ ready, ...checks }, ready ? 200 : 503)
      },
    }),
    route({
      method: 'GET',
      url: '/metrics',
      summary: 'Prometheus metrics',
      answer: 'text/plain',
      async handle({ context }) {
        await works(measureDatabase())
        return context.body(await metrics.registry.metrics(), 200, {
          'content-type': metrics.registry.contentType,
        })
      },
    }),
  ]
}
