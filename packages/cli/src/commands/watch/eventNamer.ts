import { NATIVE, type SottoContext, type TaskOptions } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import type { PaymentEvent } from '@sotto/sdk/payments'
import type { OpenChain } from '../../chain/openChain.js'
import { assetNamer } from '../../chain/tokens.js'

/** Anyone can send a new token, so the vault's tokens are read again only this often. */
const MAX_READINGS = 16

/** `listed` says that the network names the token. Any other has only its own word for its symbol. */
export type NamedToken = ResolvedToken & { listed: boolean }

/** Names the tokens of events. One that copies the symbol of a token that the network names goes by its address. */
export function eventNamer(
  chain: OpenChain,
  sotto: SottoContext,
  task: TaskOptions,
): (event: Pick<PaymentEvent, 'asset'>) => Promise<NamedToken> {
  const named = Object.entries({ ...chain.network.tokens, [chain.network.nativeSymbol]: NATIVE })
  const met = new Set<string>()
  let tokenOf: Awaited<ReturnType<typeof assetNamer>> | undefined
  let readings = 0
  return async ({ asset }) => {
    const name = named.find(([, token]) => token.toLowerCase() === asset.token.toLowerCase())?.[0]
    if (!tokenOf || (!met.has(asset.token) && (name || readings++ < MAX_READINGS))) {
      tokenOf = await assetNamer(chain, sotto, task)
      met.add(asset.token)
    }
    const token = tokenOf(asset)
    const isCopy = !name && named.some(([symbol]) => symbol.toUpperCase() === token.symbol.toUpperCase())
    return { ...token, symbol: isCopy ? asset.token : token.symbol, listed: !!name }
  }
}
