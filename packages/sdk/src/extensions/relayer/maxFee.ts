import type { Address } from 'viem'
import { feeText, inBaseUnits } from '../../base/amount/wordAmounts.js'
import { errors } from './errors.js'

/** In base units: one figure for whichever token is sent, one for each token address, or a function of the token. */
export type MaxFee =
  bigint | Readonly<Record<Address, bigint>> | ((token: Address) => bigint | Promise<bigint>)

export type FeeCase = { fee: bigint; token: Address; amount: bigint; isLocal: boolean }

const DEFAULT_PERCENT = 5n

/** The default is a share of the amount, since only the relayer's word says what a token is worth. */
export async function assertFeeAllowed(
  maxFee: MaxFee | undefined,
  { fee, token, amount, isLocal }: FeeCase,
): Promise<void> {
  const given =
    typeof maxFee === 'object'
      ? Object.entries(maxFee).find(([address]) => address.toLowerCase() === token.toLowerCase())?.[1]
      : typeof maxFee === 'function'
        ? await maxFee(token)
        : maxFee
  if (given === undefined && isLocal) return
  const maximum = given ?? (amount * DEFAULT_PERCENT) / 100n
  if (fee <= maximum) return
  const facts = { fee, maximum, token, ...(given === undefined && { percent: DEFAULT_PERCENT }) }
  throw errors.FEE_TOO_HIGH(feeText(facts, inBaseUnits), facts)
}
