import { type Address, createClient, http } from 'viem'
import type { SiteConfig } from '../config.js'

type Request = { method: string; params?: unknown }

/** A stand-in for a browser extension. The local node holds the key, and signs whatever it is asked to. */
function announce(rpcUrl: string, name: string, rdns: string, account: Address): void {
  const node = createClient({ transport: http(rpcUrl, { retryCount: 0 }) })
  const provider = {
    on() {},
    removeListener() {},
    async request(request: Request): Promise<unknown> {
      if (request.method === 'wallet_revokePermissions') return localStorage.removeItem(rdns)
      if (request.method === 'wallet_requestPermissions') return []
      if (request.method === 'eth_requestAccounts') localStorage.setItem(rdns, 'connected')
      else if (request.method !== 'eth_accounts') return node.request(request as never)
      return localStorage.getItem(rdns) ? [account] : []
    },
  }
  const detail = Object.freeze({
    info: { uuid: crypto.randomUUID(), name, rdns, icon: 'icon.svg' },
    provider,
  })
  const send = (): boolean => dispatchEvent(new CustomEvent('eip6963:announceProvider', { detail }))
  addEventListener('eip6963:requestProvider', send)
  send()
}

export function announceDemoAccounts({ devnet, rpcUrls }: SiteConfig): void {
  if (!devnet) return
  announce(rpcUrls[0]!, 'Demo account', 'local.sotto.holder', devnet.holder)
  announce(rpcUrls[0]!, 'Demo issuer', 'local.sotto.issuer', devnet.issuer)
}
