import type { TaskOptions } from '@sotto/protocol/internal'
import { policyIdOf } from '@sotto/protocol/internal'
import { errors } from '../base/errors.js'
import type { TokenParameters } from '../base/token.js'
import { parseToken } from '../base/token.js'
import type { SottoContext } from '../ports/context.js'
import { getAssets } from './getAssets.js'
import { getBalances } from './getBalances.js'

/** The asset of a token's open notes, or of its regulated ones, for a payment's `assetId`. One that the wallet holds comes first. */
export async function findAssetId(
  context: SottoContext,
  {
    token,
    id = 0n,
    notes,
    onProgress,
    signal,
  }: TokenParameters & TaskOptions & { notes: 'open' | 'regulated' },
): Promise<bigint> {
  const assets = [
    ...(await getBalances(context, { onProgress, signal })),
    ...(await getAssets(context, { signal })),
  ]
  const found = assets.find(
    (asset) =>
      asset.token === parseToken(token) &&
      asset.id === id &&
      (policyIdOf(asset.assetId) === 0) === (notes === 'open'),
  )
  if (!found) throw errors.INSUFFICIENT_BALANCE(`The wallet has no ${notes} notes of this token.`)
  return found.assetId
}
