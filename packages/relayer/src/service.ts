import { join } from 'node:path'
import { addressAt, type IncomingKeys, type SottoAddress } from '@sotto/protocol'
import {
  checkDeployment,
  createSottoContext,
  type Deployment,
  explainError,
  type SottoContext,
} from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { type Logger, pino } from 'pino'
import {
  type Address,
  createPublicClient,
  custom,
  type GetContractReturnType,
  getContract,
  keccak256,
  type LocalAccount,
  type PublicClient,
  stringToHex,
} from 'viem'
import { findTargets, type Targets } from './admission/targets.js'
import { openChainClock } from './chainClock.js'
import type { Database } from './database/database.js'
import { migrate } from './database/migrate.js'
import { openQueue, type Queue } from './database/queue.js'
import { errors } from './errors.js'
import { createMetrics, type Metrics } from './metrics.js'
import { devnetFeeKeys, parseSettings, type RelayerOptions, type Settings } from './settings.js'

/** What every part of one running instance shares. */
export type Service = {
  settings: Settings & { pollMs: number; batchWindowMs: number }
  deployment: Deployment
  /** For the SDK's actions. It has no keys. */
  context: SottoContext
  node: PublicClient
  vault: GetContractReturnType<typeof vaultAbi, PublicClient>
  /** In seconds since 1970. */
  chainTime(): Promise<number>
  /** The routes that have as many requests under way as they take. */
  fullRoutes: Set<string>
  account: LocalAccount
  payee: { keys: IncomingKeys; noteAddress: SottoAddress; recipient: Address }
  targets: Targets
  database: Database
  queue: Queue
  metrics: Metrics
  log: Logger
  /** Aborted when the instance stops. */
  signal: AbortSignal
}

export type Defer = (cleanup: () => unknown) => void

/** Only an error's code and plain message are logged: a library's own error may quote a URL or a request. */
export function logFailure(log: Logger, task: string, error: unknown): void {
  const { code, message } = explainError(error)
  log.warn({ task, code }, message)
}

function choosePayee(
  { feeKeys, databaseUrl, client }: RelayerOptions,
  { feeRecipient }: Settings,
  isLocal: boolean,
): Service['payee'] {
  const keys = feeKeys ?? (isLocal ? devnetFeeKeys() : undefined)
  if (!keys)
    throw errors.RELAYER_MISCONFIGURED(
      'The relayer needs the incoming viewing key of the wallet that takes its fees.',
      {},
      {
        hint: 'Put it in SOTTO_FEE_KEY. It lets the relayer see fees, and not spend them.',
      },
    )
  if (databaseUrl && !feeRecipient && !isLocal)
    throw errors.RELAYER_MISCONFIGURED(
      'Instances that share a database need one `feeRecipient` between them.',
    )
  return { keys, noteAddress: addressAt(keys), recipient: feeRecipient ?? client.account.address }
}

/** Each deployment has a schema of its own, so no index or nonce is ever read against the wrong chain. */
async function schemaOf(
  node: PublicClient,
  { chainId, vault, deployedAt, isLocal }: Deployment,
): Promise<string> {
  const start = isLocal ? (await node.getBlock({ blockNumber: deployedAt })).hash : ''
  return `sotto_${keccak256(stringToHex(`${chainId}${vault.toLowerCase()}${start}`)).slice(2, 14)}`
}

async function openDatabase({ databaseUrl, dataDir }: RelayerOptions, schema: string): Promise<Database> {
  if (databaseUrl) return (await import('./database/postgres.js')).openPostgres(databaseUrl, schema)
  return (await import('./database/embedded.js')).openEmbedded(dataDir && join(dataDir, 'database'), schema)
}

/** A kept-alive connection can be closed unnoticed, as while PGlite starts and holds the event loop. */
function metClosedSocket(
  { method }: { method: string },
  error: { cause?: { cause?: { code?: string } } },
): boolean {
  const socketFault = error.cause?.cause?.code ?? ''
  return (
    method !== 'eth_sendRawTransaction' && ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET'].includes(socketFault)
  )
}

export async function openService(
  options: RelayerOptions,
  signal: AbortSignal,
  defer: Defer,
): Promise<Service> {
  const {
    client,
    vault,
    contracts,
    customAdapters,
    feeKeys,
    databaseUrl,
    dataDir,
    host,
    port,
    proving,
    log: write,
    ...given
  } = options
  const settings = parseSettings(given)
  const { account } = client
  if (account?.type !== 'local')
    throw errors.RELAYER_MISCONFIGURED("The relayer's client needs a local account to sign with.")
  // The loops retry by themselves, and a request should fail at once when the node is away.
  const ask = (request: never): Promise<unknown> => client.request(request, { retryCount: 0 })
  const provider = {
    request: (request: never) =>
      ask(request).catch((error) => (metClosedSocket(request, error) ? ask(request) : Promise.reject(error))),
  }
  const node = createPublicClient({
    transport: custom(provider, { retryCount: 0 }),
    cacheTime: 0,
    ccipRead: false,
  })
  const context = createSottoContext({
    client: node,
    vault,
    chainId: client.chain?.id,
    confirmations: settings.confirmations,
  })
  const deployment = await checkDeployment(context)
  const { isLocal } = deployment
  const payee = choosePayee(options, settings, isLocal)
  const targets = findTargets(options, settings.adapters, isLocal)
  const log = pino(
    { enabled: Boolean(write), base: { sender: account.address } },
    { write: (line) => write?.(line) },
  )

  const schema = await schemaOf(node, deployment)
  const database = await openDatabase(options, schema)
  defer(() => database.close())
  await database.alone(() => migrate(database, schema))
  const leaseSeconds = Math.min(settings.handOverSeconds, 30)
  const queue = await openQueue(database, {
    schema,
    leaseSeconds,
    onError: (error) => logFailure(log, 'queue', error),
  })
  defer(() => queue.close())

  const pollMs = settings.pollMs ?? (isLocal ? 500 : 2000)
  return {
    chainTime: openChainClock(node, pollMs),
    fullRoutes: new Set(),
    settings: {
      ...settings,
      pollMs,
      batchWindowMs: settings.batchWindowMs ?? (isLocal ? 100 : 1000),
    },
    vault: getContract({ abi: vaultAbi, address: vault, client: node }),
    metrics: createMetrics(),
    deployment,
    context,
    node,
    account,
    payee,
    targets,
    database,
    queue,
    log,
    signal,
  }
}
