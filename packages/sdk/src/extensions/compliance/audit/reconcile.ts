import type { Asset } from '@sotto/protocol'
import { isSottoError } from '@sotto/protocol'
import { erc20Abi, erc721Abi, erc1155Abi, isAddressEqual } from 'viem'
import { getBalance } from 'viem/actions'
import type { SottoContext } from '../../../client/context.js'
import { askNodes, readVault, readView } from '../../../vault/askNodes.js'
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

async function readHeld(
  context: SottoContext,
  { standard, token: address, id }: Asset,
  blockNumber: bigint,
): Promise<bigint> {
  const { vault } = context
  const at = { address, blockNumber }
  if (standard === 'native')
    return askNodes(context, (node) => getBalance(node, { address: vault, blockNumber }))
  if (standard === 'erc20')
    return readView(context, { ...at, abi: erc20Abi, functionName: 'balanceOf', args: [vault] })
  if (standard === 'erc1155')
    return readView(context, { ...at, abi: erc1155Abi, functionName: 'balanceOf', args: [vault, id] })
  try {
    return isAddressEqual(
      await readView(context, { ...at, abi: erc721Abi, functionName: 'ownerOf', args: [id] }),
      vault,
    )
      ? 1n
      : 0n
  } catch (error) {
    // A burnt token has no owner.
    if (isSottoError(error, 'CONTRACT_REVERTED')) return 0n
    throw error
  }
}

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
