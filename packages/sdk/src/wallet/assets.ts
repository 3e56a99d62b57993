import type { Asset } from '@sotto/protocol/internal'
import { getAddress } from 'viem'
import { errors } from '../base/errors.js'
import type { Ports } from '../ports/openPorts.js'
import { type RowChanges, type Rows, rowKey } from './rows.js'

export const ASSETS = 'assets'

/** `blockNumber` lets a roll-back forget the asset, whose id another token may then take. */
export type AssetRow = { asset: Asset; blockNumber: bigint }

export type AssetBook = {
  add(asset: Asset, blockNumber: bigint): Promise<void>
  find(assetId: bigint): Promise<Asset>
}

/** Every asset that sync has met, so that a wallet need not ask a node about the ones that it holds. */
export function assetBook(ports: Ports, rows: Rows, changes: RowChanges): AssetBook {
  const rowOf = async (assetId: bigint): Promise<AssetRow | undefined> => {
    const key = rowKey(ASSETS, assetId)
    return (changes.get(key) as AssetRow | undefined) ?? rows.get<AssetRow>(key)
  }
  // A page can hold thousands of notes of one asset.
  const found = new Map<bigint, Asset>()
  return {
    async add(asset, blockNumber) {
      // The record is not yet proven true, and a roll-back could not restore a row that it overwrote.
      if (await rowOf(asset.assetId)) throw errors.SOURCE_INCOMPLETE('The source announced one asset twice.')
      const row: AssetRow = { asset: { ...asset, token: getAddress(asset.token) }, blockNumber }
      changes.set(rowKey(ASSETS, asset.assetId), row)
      found.set(asset.assetId, row.asset)
    },
    async find(assetId) {
      // Only an asset older than the wallet's birthday is missing.
      const asset = found.get(assetId) ?? (await rowOf(assetId))?.asset ?? (await ports.pool.asset(assetId))
      found.set(assetId, asset)
      return asset
    },
  }
}

/** Gives a row to each asset of these notes that has none, being older than the wallet's birthday. */
export async function keepAssetsOf(
  rows: Rows,
  changes: RowChanges,
  notes: readonly AssetRow[],
): Promise<void> {
  const oldest = new Map(notes.toReversed().map((note) => [note.asset.assetId, note]))
  for (const { asset, blockNumber } of oldest.values()) {
    const key = rowKey(ASSETS, asset.assetId)
    if (!changes.has(key) && !(await rows.get(key)))
      changes.set(key, { asset, blockNumber } satisfies AssetRow)
  }
}
