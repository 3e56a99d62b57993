import type { Asset, TaskOptions } from '@sotto/protocol'
import { type SottoContext, viewingKeysOf } from '../client/context.js'
import { parseToken, type TokenParameters } from '../vault/getToken.js'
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

const none = (): Amounts => ({ available: 0n, pending: 0n, reserved: 0n })

/** One balance for each asset that the wallet holds. */
export async function getBalances(context: SottoContext, options: TaskOptions = {}): Promise<Balance[]> {
  viewingKeysOf(context)
  const { available, unconfirmed, inFlight } = await withWallet(context, options, sortNotes)
  const balances = new Map<bigint, Balance>()
  const of = (asset: Asset): Balance => {
    if (!balances.has(asset.assetId)) balances.set(asset.assetId, { ...asset, ...none() })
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

/** One token's balance, zero if the wallet has none. */
export async function getBalance(
  context: SottoContext,
  { id = 0n, ...parameters }: TokenParameters & TaskOptions,
): Promise<Amounts> {
  const token = parseToken(parameters.token)
  const total = none()
  for (const balance of await getBalances(context, parameters))
    if (balance.token === token && balance.id === id)
      for (const part of ['available', 'pending', 'reserved'] as const) total[part] += balance[part]
  return total
}
