import { hasAccount, openAccount } from './openAccount.js'
import type { OpenChain } from './openChain.js'

/**
 * Does, while a password is hashed, what is slow only the first time: connecting to the node, and the tables of the
 * account's curve. A fault here is met again, and reported, by the real work.
 */
export function warmUp(chain: OpenChain): void {
  chain.client.request({ method: 'eth_chainId' }, { retryCount: 0 }).catch(() => {})
  Promise.resolve()
    .then(() => hasAccount(chain) && openAccount(chain))
    .catch(() => {})
}
