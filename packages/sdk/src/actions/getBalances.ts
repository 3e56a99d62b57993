import type { Asset, TaskOptions } from '@sotto/protocol'
import { type SottoContext, viewingKeysOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { sortNotes } from '../wallet/status.js'
import { withWallet } from '../wallet/withWallet.js'

/** The three add up to the wallet's unspent notes. */
export type Amounts = {
  /** Can be spent now. */
  available: bigint
  /** On its way in: notes that await confirmations, and the change of operations under way. */
  pending: bigint
  /** On its way out in operations under way. It comes back if they fail or expire. */
  reserved: bigint
}

export type Balance = Asset & Amounts

/** One balance for each asset that the wallet holds. */
export async function getBalances(context: SottoContext, options: TaskOptions = {}): Promise<Balance[]> {
  viewingKeysOf(context)
  const { available, unconfirmed, inFlight } = await withWallet(await openPorts(context), options, sortNotes)
  const balances = new Map<bigint, Balance>()
  const of = (asset: Asset): Balance => {
    if (!balances.has(asset.assetId))
      balances.set(asset.assetId, { ...asset, available: 0n, pending: 0n, reserved: 0n })
    return balances.get(asset.assetId)!
  }
  for (const { asset, value } of available) of(asset).available += value
  for (const { asset, value } of unconfirmed) of(asset).pending += value
  for (const { asset, amount, returning } of inFlight) {
    of(asset).pending += returning
    of(asset).reserved += amount
  }
  return [...balances.values()].sort((a, b) => Number(a.assetId - b.assetId))
}
