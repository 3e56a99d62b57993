import type { Asset } from '@sotto/protocol'
import type { TokenParameters } from '../base/token.js'
import type { Ports } from '../ports/openPorts.js'
import { mayNamePayouts } from '../ports/openPorts.js'
import type { Wallet } from '../wallet/withWallet.js'

/**
 * The asset in which a relayed payment of this token would be made, where the wallet's notes leave no doubt of it. The
 * node then need not be asked, which would tell it what is being paid.
 */
export function soleAsset(ports: Ports, wallet: Wallet, { token, id }: TokenParameters): Asset | undefined {
  if (mayNamePayouts(ports)) return undefined
  const held = wallet.held.filter(({ asset }) => asset.token === token && (id ?? asset.id) === asset.id)
  return new Set(held.map(({ assetId }) => assetId)).size === 1 ? held[0]!.asset : undefined
}
