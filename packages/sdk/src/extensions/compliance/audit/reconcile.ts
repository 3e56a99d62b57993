import type { Asset } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import type { SottoContext } from '../../../ports/context.js'
import { readVault } from '../../../vault/askNodes.js'
import { readPublicBalance } from '../../../vault/readPublicBalance.js'
import type { AuditTrail } from './getAuditTrail.js'
import type { LedgerBalance } from './ledger.js'

export type Reconciliation = Asset & {
  /** The sum of the ledger's balances. */
  ledger: bigint
  /** What the vault says that it owes on this asset. */
  owed: bigint
  /** What the token says that the vault holds. Fees, gifts and notes from before the policy can make it more. */
  held: bigint
  ok: boolean
}

const READ_AT_ONCE = 25

const readHeld = (context: SottoContext, asset: Asset, blockNumber: bigint): Promise<bigint> =>
  readPublicBalance(context, asset, context.vault, blockNumber).catch((error: unknown) => {
    // A burnt token has no owner.
    if (asset.standard === 'erc721' && isError(error, 'CONTRACT_REVERTED')) return 0n
    throw error
  })

type Holding = Omit<Reconciliation, 'ledger' | 'ok'>

/** What the vault and the token say at the trail's block. Read it at once, since most nodes soon drop that state. */
export async function readHoldings(
  context: SottoContext,
  { assets, blockNumber }: AuditTrail,
): Promise<Holding[]> {
  const read = async (asset: Asset): Promise<Holding> => {
    const [{ balance: owed }, held] = await Promise.all([
      readVault(context, { functionName: 'assetOf', args: [asset.assetId], blockNumber }),
      readHeld(context, asset, blockNumber),
    ])
    return { ...asset, owed, held }
  }
  const holdings: Holding[] = []
  for (let start = 0; start < assets.length; start += READ_AT_ONCE)
    holdings.push(...(await Promise.all(assets.slice(start, start + READ_AT_ONCE).map(read))))
  return holdings
}

/** Compares the ledger with the vault and with the token. */
export function reconcile(
  holdings: readonly Holding[],
  balances: readonly LedgerBalance[],
): Reconciliation[] {
  const totals = new Map<bigint, bigint>()
  for (const { assetId, amount } of balances) totals.set(assetId, amount + (totals.get(assetId) ?? 0n))
  return holdings.map(({ owed, held, ...asset }) => {
    const ledger = totals.get(asset.assetId) ?? 0n
    return { ...asset, ledger, owed, held, ok: ledger === owed && owed <= held }
  })
}
