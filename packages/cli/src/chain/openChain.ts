import { Option } from 'commander'
import {
  type Chain,
  createPublicClient,
  defineChain,
  fallback,
  http,
  type PublicClient,
  type Transport,
} from 'viem'
import { errors } from '../errors.js'
import { networksOf, type SavedNetwork } from '../home/networks.js'
import type { Session } from '../program/session.js'

export type Network = SavedNetwork & { name: string; isDevnet: boolean }

export type OpenChain = { network: Network; client: PublicClient<Transport, Chain> }

const DEVNET_CHAIN_ID = 31337
// Enough for a node to estimate the gas of a large payroll.
const TIMEOUT_MS = 60_000

/** The network of --network, or the only one, with a client for it. Nothing is asked of the node yet. */
export function openChain(session: Session): OpenChain {
  const networks = networksOf(session)
  const name = networks.choose(session.flags.network)
  const saved = networks.read(name)
  // The prover, the relayer and the web wallet's server all find their keys by this variable.
  if (saved.keys) process.env.SOTTO_KEYS ||= saved.keys
  const override = process.env.SOTTO_RPC_URL
  return connect(name, override ? { ...saved, rpcUrls: [parseRpcUrl(override, 'SOTTO_RPC_URL')] } : saved)
}

export function connect(name: string, saved: SavedNetwork): OpenChain {
  const network = { ...saved, name, isDevnet: saved.chainId === DEVNET_CHAIN_ID }
  const chain = defineChain({
    id: network.chainId,
    name,
    nativeCurrency: { name: network.nativeSymbol, symbol: network.nativeSymbol, decimals: 18 },
    rpcUrls: { default: { http: network.rpcUrls } },
  })
  const pollingInterval = network.isDevnet ? 100 : 2_000
  return {
    network,
    client: createPublicClient({
      chain,
      transport: transportTo(network.rpcUrls),
      pollingInterval,
      cacheTime: 0,
    }),
  }
}

export function transportTo(urls: readonly string[]): Transport {
  const transports = urls.map((url) => http(url, { timeout: TIMEOUT_MS }))
  return transports.length === 1 ? transports[0]! : fallback(transports)
}

/** The error does not repeat the URL, which may hold an API key. */
export function parseRpcUrl(text: string, source: string): string {
  const url = text.trim()
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url
  throw errors.USAGE(`${source} is not a URL that starts with http:// or https://.`)
}

export const rpcUrlOption = (): Option =>
  new Option('--rpc-url <url>', 'a node; repeat it for spares (default: SOTTO_RPC_URL)').argParser(
    (url, urls: string[] = []) => [...urls, url],
  )

export function parseRpcUrls(given: string[] = [process.env.SOTTO_RPC_URL || []].flat()): string[] {
  if (given.length === 0) throw errors.USAGE('Give a node with --rpc-url URL.')
  return given.map((url) => parseRpcUrl(url, 'The RPC URL'))
}
