const BPS = 10_000n

export const protocolFee = (payouts: bigint, bps: bigint): bigint => (payouts * bps) / BPS

/** The largest sum of payouts that `budget` covers together with its fee. */
export const largestPayouts = (budget: bigint, bps: bigint): bigint =>
  ((budget + 1n) * BPS - 1n) / (BPS + bps)
