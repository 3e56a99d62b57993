import type { Manifest } from '@sotto/artifacts'
import { formatAuditorSecret } from '@sotto/sdk/compliance'
import { DEVNET_AUDITOR_SECRET } from '@sotto/sdk/internal'
import { devnetKeys } from '@sotto/sdk/testing'
import type { Address } from 'viem'
import type { Network } from '../../chain/openChain.js'

/** The wallet's config.json. */
export type SiteConfig = Pick<
  Network,
  'version' | 'chainId' | 'vault' | 'rpcUrls' | 'nativeSymbol' | 'tokens' | 'contracts'
> & {
  network: string
  keysUrl: string
  /** Set where the keys are on another host, which then need not be trusted. */
  manifests?: Manifest[] | undefined
  relayerUrl?: string | undefined
  devnet?: { holder: Address; issuer: Address; faucet: Address; auditorSecret: string } | undefined
}

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]']

export const isLoopback = (url: string): boolean =>
  URL.canParse(url) && LOOPBACK.includes(new URL(url).hostname)

/** The first account issues the test tokens, and the second is left to the relayer. */
function demoAccounts(): SiteConfig['devnet'] {
  const [issuer, , holder, faucet] = devnetKeys().map(({ address }) => address)
  return {
    issuer: issuer!,
    holder: holder!,
    faucet: faucet!,
    auditorSecret: formatAuditorSecret(DEVNET_AUDITOR_SECRET),
  }
}

export function configOf({ name, isDevnet, keys: _, ...network }: Network, relayerUrl?: string): SiteConfig {
  const devnet = isDevnet && network.rpcUrls.every(isLoopback) ? demoAccounts() : undefined
  // The wallet offers tokens in this order, and on a devnet the plain one should come first.
  const tokens = { ...(devnet && network.tokens.USD && { USD: network.tokens.USD }), ...network.tokens }
  return { ...network, tokens, network: name, keysUrl: 'keys', relayerUrl, devnet }
}
