import { createHash } from 'node:crypto'
import {
  createSottoClient,
  createSottoContext,
  NATIVE,
  parseAmount,
  type SottoClient,
  type SottoConfig,
  type SottoContext,
} from '@sotto/sdk'
import type { TokenLookup } from '@sotto/sdk/internal'
import { lookUpTokens } from '@sotto/sdk/internal'
import type { RelayerSubmitter } from '@sotto/sdk/relayer'
import { createPublicClient } from 'viem'
import { isStoreShared, openStore } from '../home/stores.js'
import { openWallet, type Wallet } from '../home/wallets.js'
import type { Session } from '../program/session.js'
import { hasAccount, openAccount } from './openAccount.js'
import { type OpenChain, transportTo } from './openChain.js'
import { type RelayerFlags, relayerFor, servicesOf } from './relayer.js'
import { warmUp } from './warmUp.js'

export type OpenSotto = { sotto: SottoClient; name: string; wallet: Wallet }

export type OpenSottoOptions = RelayerFlags & { wallet?: Wallet }

function configOf(chain: OpenChain): SottoConfig {
  const { vault, chainId, contracts, tokens, pinnedEngines, rpcUrls } = chain.network
  // The SDK compares its nodes, so each URL is one node to it.
  const { chain: viemChain, pollingInterval } = chain.client
  const publicClient = createPublicClient({
    chain: viemChain,
    transport: transportTo(rpcUrls.slice(0, 1)),
    pollingInterval,
    cacheTime: 0,
  })
  const client = hasAccount(chain) ? openAccount(chain) : chain.client
  const { SOTTO_MAX_NETWORK_FEE: limit } = process.env
  const maxNetworkFee = limit ? parseAmount(limit, 18) : undefined
  return {
    client,
    publicClient,
    rpcUrls: rpcUrls.slice(1),
    vault,
    chainId,
    contracts,
    tokens,
    pinnedEngines,
    maxNetworkFee,
  }
}

/** An SDK context with no wallet, to read or administer the vault. */
export const contextOf = (chain: OpenChain): SottoContext => createSottoContext(configOf(chain))

const lookups = new WeakMap<OpenChain, TokenLookup>()

/** One for each run, so that a token is read once, and a payment's token is not singled out by a second reading. */
export function tokensOf(chain: OpenChain): TokenLookup {
  const { nativeSymbol, tokens, name } = chain.network
  const named = [[nativeSymbol, NATIVE] as const, ...Object.entries(tokens)]
  if (!lookups.has(chain)) lookups.set(chain, lookUpTokens(contextOf(chain), { named, place: name }))
  return lookups.get(chain)!
}

export const relayerOn = (chain: OpenChain, flags: RelayerFlags): RelayerSubmitter =>
  relayerFor(flags, (token) => tokensOf(chain).read(token))

/** As `contextOf`, for sending: through the relayer of --relayer, and with a store that outlasts a crash. */
export function senderOf(session: Session, chain: OpenChain, flags: RelayerFlags = {}): SottoContext {
  const onWarning = (message: string): void => session.note(`Warning: ${message}`)
  return createSottoContext({
    ...configOf(chain),
    ...servicesOf(chain.network, flags, (token) => tokensOf(chain).read(token)),
    store: openStore(session, 'no-wallet'),
    onWarning,
  })
}

/** Unlocks the wallet, and opens the SDK on its store. Each action of the SDK syncs by itself. */
export async function openSotto(
  session: Session,
  chain: OpenChain,
  options: OpenSottoOptions = {},
): Promise<OpenSotto> {
  const opening = options.wallet ?? openWallet(session)
  warmUp(chain)
  const wallet = await opening
  // Each machine's copy of a wallet may have another birthday, and all must meet in one store, with one journal.
  const birthday = isStoreShared() ? undefined : wallet.secret.birthday
  const onWarning = (message: string): void => session.note(`Warning: ${message}`)
  const sotto = createSottoClient({
    ...configOf(chain),
    ...servicesOf(chain.network, options, (token) => tokensOf(chain).read(token)),
    keys: wallet.keys,
    birthday: birthday?.chainId === chain.network.chainId ? BigInt(birthday.block) : undefined,
    store: openStore(session, await storeName(chain, wallet, birthday)),
    onWarning,
  })
  return { sotto, name: wallet.name, wallet }
}

async function storeName(
  { network, client }: OpenChain,
  { address, access }: Wallet,
  birthday: Wallet['secret']['birthday'],
): Promise<string> {
  // Every devnet has the same id and vault, yet what was paid on the last one was not paid on this one.
  const genesis = network.isDevnet ? (await client.getBlock({ blockNumber: 0n })).hash : ''
  const identity = JSON.stringify([network.vault, genesis, address, access === 'incoming', birthday])
  return `${network.chainId}-${createHash('sha256').update(identity).digest('hex').slice(0, 24)}`
}
