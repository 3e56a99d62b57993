import { type Asset, STANDARDS } from '@sotto/protocol/internal'
import { getAddress } from 'viem'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../client/context.js'
import { readVault } from '../vault/askNodes.js'
import { type RowChanges, type Rows, rowKey } from './rows.js'
import { TABLE } from './state.js'

/** `blockNumber` lets a roll-back forget the asset, whose id another token may then take. */
export type AssetRow = { asset: Asset; blockNumber: bigint }

export type AssetBook = {
  add(asset: Asset, blockNumber: bigint): Promise<void>
  find(assetId: bigint): Promise<Asset>
}

export async function readAsset(context: SottoContext, assetId: bigint): Promise<Asset> {
  const { standard, token, id } = await readVault(context, { functionName: 'assetOf', args: [assetId] })
  return { assetId, standard: STANDARDS[standard]!, token, id }
}

/** Every asset that sync has met, so that a wallet need not ask a node about the ones that it holds. */
export function assetBook(context: SottoContext, rows: Rows, changes: RowChanges): AssetBook {
  const rowOf = async (assetId: bigint): Promise<AssetRow | undefined> => {
    const key = rowKey(TABLE.assets, assetId)
    return (changes.get(key) as AssetRow | undefined) ?? rows.get<AssetRow>(key)
  }
  return {
    async add(asset, blockNumber) {
      // The record is not yet proven true, and a roll-back could not restore a row that it overwrote.
      if (await rowOf(asset.assetId)) throw errors.SOURCE_INCOMPLETE('The source announced one asset twice.')
      const row: AssetRow = { asset: { ...asset, token: getAddress(asset.token) }, blockNumber }
      changes.set(rowKey(TABLE.assets, asset.assetId), row)
    },
    // Only an asset older than the wallet's birthday is missing.
    find: async (assetId) => (await rowOf(assetId))?.asset ?? readAsset(context, assetId),
  }
}
