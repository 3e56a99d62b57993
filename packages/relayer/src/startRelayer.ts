import { explainError } from '@sotto/sdk'
import { openAdmission } from './admission/admit.js'
import { openVerifier } from './admission/verifier.js'
import { IS_OPEN } from './database/submissions.js'
import { openRates } from './fees/rates.js'
import { openTransferGas } from './fees/transferGas.js'
import { createApp } from './http/app.js'
import { listen } from './http/listen.js'
import { discoveryRoutes } from './http/routes/discovery.js'
import { documentRoutes } from './http/routes/documents.js'
import { provingRoutes } from './http/routes/proving.js'
import { relayingRoutes } from './http/routes/relaying.js'
import { syncRoutes } from './http/routes/sync.js'
import { startIndexer } from './indexer/indexer.js'
import { startLoop } from './loop.js'
import { startSender } from './sending/sender.js'
import { RENEW_MS, takeSeat } from './sending/senders.js'
import { type Defer, openService, type Service } from './service.js'
import type { RelayerOptions } from './settings.js'

export type Relayer = {
  url: string
  /** Finishes the requests and rounds under way. What is queued or sent stays in the database. */
  stop(): Promise<void>
}

const PRUNE_MS = 600_000

async function prune({ database }: Service): Promise<void> {
  await database.query(
    `DELETE FROM submissions WHERE NOT ${IS_OPEN} AND updated_at < now() - interval '7 days'`,
  )
  await database.query('DELETE FROM rates WHERE expires_at < extract(epoch FROM now()) - 60')
}

async function start(options: RelayerOptions, defer: Defer): Promise<string> {
  const stopping = new AbortController()
  const service = await openService(options, stopping.signal, defer)
  const [rates, verifier] = [openRates(service), openVerifier(service)]
  const transferGas = openTransferGas(service)
  const seat = await takeSeat(service)
  defer(seat.release)

  const indexer = startIndexer(service)
  const sender = startSender(service, seat, indexer)
  const loops = [
    indexer,
    sender,
    startLoop(service, 'seat', RENEW_MS, seat.renew),
    startLoop(service, 'prune', PRUNE_MS, () => prune(service)),
  ]
  defer(() => {
    stopping.abort()
    return Promise.all(loops.map(({ stopped }) => stopped))
  })

  const documents = await documentRoutes(service, options.dataDir, defer)
  const serves = { proving: Boolean(options.proving), documents: documents.length > 0 }
  const app = createApp(service, [
    ...discoveryRoutes(service, { rates, verifier, indexer, seat, serves }),
    ...syncRoutes(service, indexer),
    ...relayingRoutes(service, {
      rates,
      sender,
      transferGas,
      admit: openAdmission(service, rates, verifier, transferGas),
    }),
    ...provingRoutes(options.proving),
    ...documents,
  ])
  return listen(app, options, defer)
}

/** Starts one instance of the relayer and indexer. It listens on loopback unless `host` says otherwise. */
export async function startRelayer(options: RelayerOptions): Promise<Relayer> {
  const cleanups: (() => unknown)[] = []
  let stopped: Promise<void> | undefined
  async function close(): Promise<void> {
    // A database that is away must not keep the rest from closing.
    for (const cleanup of cleanups.reverse())
      await Promise.resolve()
        .then(cleanup)
        .catch(() => undefined)
  }
  try {
    return {
      url: await start(options, (cleanup) => cleanups.push(cleanup)),
      stop: () => (stopped ??= close()),
    }
  } catch (error) {
    await close()
    throw explainError(error)
  }
}
