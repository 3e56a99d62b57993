import { canSpend, canView, type Keys, type ListTree, type ViewingKeys } from '@sotto/protocol'
import type { Prover } from '@sotto/prover'
import { type Account, type Address, type Client, createClient, http, isAddress } from 'viem'
import { errors } from '../base/errors.js'
import { keysSigner, type Signer } from '../operation/signer.js'
import type { Source } from '../ports/source.js'
import type { Store } from '../ports/store.js'
import type { Submitter } from '../ports/submitter.js'
import { portableScanner, type Scanner } from '../scanners/portableScanner.js'
import { memoryStore } from '../stores/memoryStore.js'
import type { Deployment } from '../vault/checkDeployment.js'
import { nodeOf } from '../vault/nodeOf.js'
import { rpcSource } from '../vault/source/rpcSource.js'

export type SottoConfig = {
  /** A viem client. With an account, it also deposits and pays gas. */
  client: Client
  vault: Address
  /** Leave them out to read or administer a vault with no wallet. */
  keys?: Keys
  /** Reads the chain in place of `client`, where that one only signs. */
  publicClient?: Client
  /** More nodes to read from when one fails or lags. */
  rpcUrls?: readonly string[]
  /** The chain that the vault is expected on. Defaults to the client's. */
  chainId?: number
  /** A block before which the wallet received nothing. Sync starts there. */
  birthday?: bigint
  /** Blocks before a note can be spent, its own included. Defaults to 1 on a local chain, and 3 elsewhere. */
  confirmations?: number
  /** The periphery's addresses by contract name, as the deployment file gives them. */
  contracts?: Readonly<Record<string, Address>>
  prover?: Prover
  signer?: Signer
  store?: Store
  /** Tried before the RPC nodes, which remain the fallback. */
  source?: Source
  /** Defaults to the client's own account. */
  submitter?: Submitter
  scanner?: Scanner
  /** Told when the wallet repairs itself, as by rebuilding a damaged store. Defaults to `console.warn`. */
  onWarning?: (message: string) => void
}

/** What every action takes as its first argument: the configuration with its defaults filled in. */
export type SottoContext = SottoConfig &
  Required<Pick<SottoConfig, 'publicClient' | 'contracts' | 'store' | 'scanner' | 'onWarning'>> & {
    /** `publicClient`, then one client for each of `rpcUrls`. */
    nodes: readonly Client[]
    sources: readonly Source[]
    /** The SDK's own. Its shape is not promised. */
    cache: { deployment?: Promise<Deployment>; lists: Map<Address, { list: ListTree; block: bigint }> }
  }

/** A client with no actions bound to it, for bundles that import only the actions that they use. */
export function createSottoContext(config: SottoConfig): SottoContext {
  if (!isAddress(config.vault, { strict: false }))
    throw errors.INVALID_ARGUMENT('`vault` must be a 0x address of 40 hexadecimal digits.')
  const others = (config.rpcUrls ?? []).map((url) => createClient({ transport: http(url) }))
  const nodes = [config.publicClient ?? config.client, ...others].map(nodeOf)
  return {
    ...config,
    publicClient: nodes[0]!,
    nodes,
    sources: [...(config.source ? [config.source] : []), ...nodes.map((client) => rpcSource({ client }))],
    contracts: config.contracts ?? {},
    signer: config.signer ?? (config.keys && canSpend(config.keys) ? keysSigner(config.keys) : undefined),
    store: config.store ?? memoryStore(),
    scanner: config.scanner ?? portableScanner,
    onWarning: config.onWarning ?? console.warn,
    cache: { lists: new Map() },
  }
}

export function keysOf({ keys }: SottoContext): Keys {
  if (!keys) throw errors.MISSING_KEYS('The client was created without keys.')
  return keys
}

export function viewingKeysOf(context: SottoContext): ViewingKeys {
  const keys = keysOf(context)
  if (!canView(keys)) throw errors.MISSING_KEYS('An incoming viewing key cannot tell which notes are spent.')
  return keys
}

export function proverOf({ prover }: SottoContext): Prover {
  if (!prover) throw errors.MISSING_PROVER()
  return prover
}

export function publicAccountOf({ client }: Pick<SottoContext, 'client'>): Account {
  if (!client.account) throw errors.MISSING_ACCOUNT()
  return client.account
}
