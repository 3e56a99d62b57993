import type { Address } from 'viem'
import { zeroAddress } from 'viem'
import { errors } from '../base/errors.js'
import type { SottoContext } from '../ports/context.js'
import type { AssetRow } from '../wallet/assets.js'
import { TABLE } from '../wallet/state.js'
import type { Wallet } from '../wallet/withWallet.js'

export type KnownContracts = Pick<SottoContext, 'vault'> & Partial<Pick<SottoContext, 'contracts' | 'tokens'>>

/** WETH on Ethereum, Sepolia, the OP Stack, Arbitrum and Scroll. It takes ETH, and credits the vault with the WETH. */
const WRAPPED_ETHER: Address[] = [
  '0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2',
  '0xfFf9976782d46CC05630D1f6eBAb18b2324d6B14',
  '0x4200000000000000000000000000000000000006',
  '0x82aF49447D8a07e3bd95BD0d56f35241523fBab1',
  '0x5300000000000000000000000000000000000004',
]

export const lostPayout = (recipient: Address, place: string): Error =>
  errors.INVALID_RECIPIENT(`A withdrawal to ${place} would be lost.`, { recipient })

/** Refuses a contract that would take a payout and never give it back. An adapter acts on those that it submits itself. */
export function assertNotLost(
  { vault, contracts = {}, tokens = {} }: KnownContracts,
  { token, recipient, submitter }: { token: Address; recipient: Address; submitter?: Address | undefined },
): void {
  const isRecipient = (address?: Address): boolean => address?.toLowerCase() === recipient.toLowerCase()
  const places: (readonly [string, Address])[] = [
    ['the zero address', zeroAddress],
    ['the vault', vault],
    ['the token itself', token],
    ...Object.entries(isRecipient(submitter) ? {} : contracts).map(
      ([name, at]) => [`Sotto's ${name} contract`, at] as const,
    ),
    ...Object.entries(tokens).map(([symbol, at]) => [`the contract of the token ${symbol}`, at] as const),
    ...WRAPPED_ETHER.map((at) => ['the contract of the token WETH', at] as const),
  ]
  const [place] = places.find(([, address]) => isRecipient(address)) ?? []
  if (place) throw lostPayout(recipient, place)
}

/** Refuses the contract of any token that the vault holds. The wallet has that list, so no node learns the recipient. */
export async function assertNoTokenIsPaid(
  { rows }: Wallet,
  payouts: readonly { to: Address }[],
): Promise<void> {
  if (payouts.length === 0) return
  const tokens = new Set<Address>()
  for await (const [, row] of rows.table<AssetRow>(TABLE.assets)) if (row) tokens.add(row.asset.token)
  const lost = payouts.find(({ to }) => tokens.has(to))
  if (lost) throw lostPayout(lost.to, "a token's contract")
}
