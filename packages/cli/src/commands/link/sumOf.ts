import type { Asset } from '@sotto/sdk'
import { type OpenChain, showAmount, tokenInfo } from '../../toolkit.js'

export const sumOf = async (
  chain: OpenChain,
  { asset, amount }: { asset: Asset; amount: bigint },
): Promise<string> => showAmount(amount, { ...(await tokenInfo(chain, asset.token)), id: asset.id })
