import type { Asset } from '@sotto/protocol'
import type { SottoContext } from '../../client/context.js'
import { readVault } from '../../vault/askNodes.js'

const BPS = 10_000n

/** The protocol's withdrawal fee for this asset, in hundredths of a percent. */
export async function readWithdrawalBps(
  context: SottoContext,
  { standard }: Pick<Asset, 'standard'>,
): Promise<bigint> {
  if (standard === 'erc721' || standard === 'erc1155') return 0n
  return BigInt((await readVault(context, { functionName: 'fees' }))[1])
}

export const protocolFee = (payouts: bigint, bps: bigint): bigint => (payouts * bps) / BPS

/** The largest sum of payouts that `budget` covers together with its fee. */
export const largestPayouts = (budget: bigint, bps: bigint): bigint =>
  ((budget + 1n) * BPS - 1n) / (BPS + bps)
