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

const readHeld = (context: SottoContext, asset: Asset, blockNumber: bigint): Promise<bigint> =>
  readPublicBalance(context, asset, context.vault, blockNumber).catch((error: unknown) => {
    // A burnt token has no owner.
    if (asset.standard === 'erc721' && isError(error, 'CONTRACT_REVERTED')) return 0n
    throw error
  })

/** Compares the ledger with the vault and with the token, all at the trail's block. */
export async function reconcile(
  context: SottoContext,
  { assets, blockNumber }: AuditTrail,
  balances: readonly LedgerBalance[],
): Promise<Reconciliation[]> {
  const totals = new Map<bigint, bigint>()
  for (const { assetId, amount } of balances) totals.set(assetId, amount + (totals.get(assetId) ?? 0n))
  const results: Reconciliation[] = []
  for (const asset of assets) {
    const [{ balance: owed }, held] = await Promise.all([
      readVault(context, { functionName: 'assetOf', args: [asset.assetId], blockNumber }),
      readHeld(context, asset, blockNumber),
    ])
    const ledger = totals.get(asset.assetId) ?? 0n
    results.push({ ...asset, ledger, owed, held, ok: ledger === owed && owed <= held })
  }
  return results
}
