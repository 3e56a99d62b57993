import type { Keys, ListTree, ViewingKeys } from '@sotto/protocol'
import { canView } from '@sotto/protocol'
import type { Prover } from '@sotto/prover'
import type { Account, Address, Client } from 'viem'
import { errors } from '../base/errors.js'
import type { Signer } from '../operation/signer.js'
import type { Deployment } from './deployment.js'
import type { Pool } from './pool.js'
import type { Scanner } from './scanner.js'
import type { Source } from './source.js'
import type { Store } from './store.js'
import type { Submitter } from './submitter.js'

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
  /** Tokens by symbol, as the deployment file gives them. A withdrawal to one is refused, since it would be lost. */
  tokens?: Readonly<Record<string, Address>>
  /** The policy engine that each token must have for a deposit, by the token's address. The zero address means none. */
  pinnedEngines?: Readonly<Record<Address, Address>>
  /** The most that a transaction of a local account may offer for gas, in wei. Defaults to one native coin. */
  maxNetworkFee?: bigint
  prover?: Prover
  signer?: Signer
  store?: Store
  /** Tried before the RPC nodes, which remain the fallback. */
  source?: Source
  /** Defaults to the client's own account. */
  submitter?: Submitter
  scanner?: Scanner
  /** Told when the wallet repairs itself, as by rebuilding a damaged store, and of a proposed verifier. Defaults to `console.warn`. */
  onWarning?: (message: string) => void
}

/** What every action takes as its first argument: the configuration with its defaults filled in. */
export type SottoContext = SottoConfig &
  Required<Pick<SottoConfig, 'publicClient' | 'contracts' | 'store' | 'scanner' | 'onWarning'>> & {
    /** `publicClient`, then one client for each of `rpcUrls`. */
    nodes: readonly Client[]
    sources: readonly Source[]
    /** Set by `rehearse`. */
    isRehearsal?: boolean
    /** The SDK's own, as is `cache`. Their shapes are not promised. */
    openPool(context: SottoContext): Promise<Pool>
    cache: {
      deployment?: Promise<Deployment>
      lists: Map<Address, { list: ListTree; block: bigint }>
      /** What the pool keeps between actions. */
      pool?: unknown
    }
  }

export function keysOf({ keys }: Pick<SottoContext, 'keys'>): Keys {
  if (!keys) throw errors.MISSING_KEYS('The client was created without keys.')
  return keys
}

export function viewingKeysOf(context: Pick<SottoContext, 'keys'>): ViewingKeys {
  const keys = keysOf(context)
  if (!canView(keys)) throw errors.MISSING_KEYS('An incoming viewing key cannot tell which notes are spent.')
  return keys
}

export function proverOf({ prover }: Pick<SottoContext, 'prover'>): Prover {
  if (!prover) throw errors.MISSING_PROVER()
  return prover
}

export function publicAccountOf({ client }: Pick<SottoContext, 'client'>): Account {
  if (!client.account) throw errors.MISSING_ACCOUNT()
  return client.account
}

export function signerOf({ signer }: Pick<SottoContext, 'signer'>): Signer {
  if (!signer) throw errors.MISSING_KEYS('A watch-only wallet cannot sign.')
  return signer
}

/** Marks the last point before something is signed or sent that another could act on. */
export function endIfRehearsal({ isRehearsal }: Pick<SottoContext, 'isRehearsal'>): void {
  if (isRehearsal) throw errors.REHEARSAL_ENDED()
}
