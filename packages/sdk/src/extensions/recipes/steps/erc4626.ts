import { type Address, erc4626Abi as abi, encodeFunctionData } from 'viem'
import type { Amount } from '../../../spend/request.js'
import { argumentOf, type Recipe, RUNNER, type Step } from '../step.js'
import { approve } from './tokens.js'

/** `shares` is the ERC-4626 contract, and `asset` the token that it holds. */
export type Erc4626Parameters = {
  shares: Address
  asset: Address
  amount: Amount
  minimum: bigint
  gas?: number
}

const GAS = 400_000

export const erc4626Deposit = ({ shares, asset, amount, minimum, gas = GAS }: Erc4626Parameters): Recipe => [
  approve({ token: asset, spender: shares, amount }),
  {
    name: 'erc4626Deposit',
    spends: [{ token: asset, amount }],
    receives: [{ token: shares, minimum }],
    calls: [
      {
        to: shares,
        data: encodeFunctionData({ abi, functionName: 'deposit', args: [argumentOf(amount), RUNNER] }),
        gas,
        balanceOf: { token: asset },
      },
    ],
  },
]

export const erc4626Redeem = ({ shares, asset, amount, minimum, gas = GAS }: Erc4626Parameters): Step => ({
  name: 'erc4626Redeem',
  spends: [{ token: shares, amount }],
  receives: [{ token: asset, minimum }],
  calls: [
    {
      to: shares,
      data: encodeFunctionData({ abi, functionName: 'redeem', args: [argumentOf(amount), RUNNER, RUNNER] }),
      gas,
      balanceOf: { token: shares },
    },
  ],
})
