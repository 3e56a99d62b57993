import { type Address, encodeFunctionData, maxUint256, parseAbi } from 'viem'
import type { Amount } from '../../../spend/request.js'
import { errors } from '../errors.js'
import { argumentOf, type Recipe, RUNNER } from '../step.js'
import { approve } from './tokens.js'

const abi = parseAbi([
  'function swapExactTokensForTokens(uint256, uint256, address[], address, uint256)',
  'function addLiquidity(address, address, uint256, uint256, uint256, uint256, address, uint256)',
  'function removeLiquidity(address, address, uint256, uint256, uint256, address, uint256)',
])

/** The operation's own deadline bounds the recipe. */
const NO_DEADLINE = maxUint256
const GAS_PER_POOL = 200_000

export type UniswapSwapParameters = {
  router: Address
  path: readonly Address[]
  amount: Amount
  minimum: bigint
}

export function uniswapSwap({ router, path, amount, minimum }: UniswapSwapParameters): Recipe {
  const [token, bought] = [path[0], path.at(-1)]
  if (!token || !bought || path.length < 2)
    throw errors.RECIPE_INVALID("A swap's path has two tokens or more.")
  const args = [argumentOf(amount), minimum, path, RUNNER, NO_DEADLINE] as const
  const data = encodeFunctionData({ abi, functionName: 'swapExactTokensForTokens', args })
  return [
    approve({ token, spender: router, amount }),
    {
      name: 'uniswapSwap',
      spends: [{ token, amount }],
      receives: [{ token: bought, minimum }],
      calls: [{ to: router, data, gas: GAS_PER_POOL * path.length, balanceOf: { token } }],
    },
  ]
}

type Pool = { router: Address; pair: Address; tokens: readonly [Address, Address] }

/** `amounts` are the most of each token to add. What the pool's ratio leaves over comes back. */
export type AddLiquidityParameters = Pool & { amounts: readonly [bigint, bigint]; minimum: bigint }

export const uniswapAddLiquidity = ({
  router,
  pair,
  tokens,
  amounts,
  minimum,
}: AddLiquidityParameters): Recipe => [
  tokens.map((token, i) => approve({ token, spender: router, amount: amounts[i]! })),
  {
    name: 'uniswapAddLiquidity',
    spends: tokens.map((token, i) => ({ token, amount: amounts[i]! })),
    receives: [{ token: pair, minimum }],
    calls: [
      {
        to: router,
        data: encodeFunctionData({
          abi,
          functionName: 'addLiquidity',
          args: [...tokens, ...amounts, 0n, 0n, RUNNER, NO_DEADLINE],
        }),
        gas: 2 * GAS_PER_POOL,
      },
    ],
  },
]

export type RemoveLiquidityParameters = Pool & { amount: Amount; minimums: readonly [bigint, bigint] }

export function uniswapRemoveLiquidity({
  router,
  pair,
  tokens,
  amount,
  minimums,
}: RemoveLiquidityParameters): Recipe {
  const args = [...tokens, argumentOf(amount), ...minimums, RUNNER, NO_DEADLINE] as const
  return [
    approve({ token: pair, spender: router, amount }),
    {
      name: 'uniswapRemoveLiquidity',
      spends: [{ token: pair, amount }],
      receives: tokens.map((token, i) => ({ token, minimum: minimums[i]! })),
      calls: [
        {
          to: router,
          data: encodeFunctionData({ abi, functionName: 'removeLiquidity', args }),
          gas: 2 * GAS_PER_POOL,
          balanceOf: { token: pair },
        },
      ],
    },
  ]
}
