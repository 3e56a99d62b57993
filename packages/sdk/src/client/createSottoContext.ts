import { canSpend } from '@sotto/protocol'
import { useCore } from '@sotto/prover/internal/wallet'
import { createClient, http, isAddress } from 'viem'
import { errors } from '../base/errors.js'
import { keysSigner } from '../operation/signer.js'
import type { SottoConfig, SottoContext } from '../ports/context.js'
import { portableScanner } from '../scanners/portableScanner.js'
import { memoryStore } from '../stores/memoryStore.js'
import { nodeOf } from '../vault/nodeOf.js'
import { openVault } from '../vault/openVault.js'
import { rpcSource } from '../vault/source/rpcSource.js'
import { checkPorts } from './checkPorts.js'

/** A client with no actions bound to it, for bundles that import only the actions that they use. */
export function createSottoContext(config: SottoConfig): SottoContext {
  if (!isAddress(config.vault, { strict: false }))
    throw errors.INVALID_ARGUMENT('`vault` must be a 0x address of 40 hexadecimal digits.')
  checkPorts(config)
  useCore()
  const others = (config.rpcUrls ?? []).map((url) => createClient({ transport: http(url) }))
  const nodes = [config.publicClient ?? config.client, ...others].map(nodeOf)
  return {
    // A context that is made from another keeps its pool.
    openPool: openVault,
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
