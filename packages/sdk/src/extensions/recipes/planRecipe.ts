import type { TaskOptions } from '@sotto/protocol'
import type { SottoContext } from '../../ports/context.js'
import { protocolFee } from '../../spend/plan/costs.js'
import { getStandard } from '../../vault/getToken.js'
import { readFees } from '../../vault/readFees.js'
import { chainAmounts, type TokenAmount } from './chainAmounts.js'
import { type EncodedCall, encodeCalls } from './encodeCalls.js'
import { errors } from './errors.js'
import { type Recipe, stepsOf } from './step.js'

const MAX_INPUTS = 4
/** Upper estimates. The last is for an asset's first deposit, with its approval. */
const GAS = { runner: 150_000n, joinsplit: 480_000n, result: 330_000n } as const

export type RecipeParameters = TaskOptions & {
  /** What to withdraw for the recipe. */
  inputs: readonly TokenAmount[]
  recipe: Recipe
}

export type RecipePlan = {
  /** `fee` is the protocol's, on top of `amount`. A relayer's comes on top of the first input. */
  inputs: (TokenAmount & { fee: bigint })[]
  /** The runner must end with `minimum`. `credited` is what that is worth in a note, after the protocol's fee. */
  results: (Omit<TokenAmount, 'amount'> & { minimum: bigint; credited: bigint })[]
  calls: EncodedCall[]
  /** The most that the transaction should need, and the part of that beyond its operation. */
  gas: bigint
  adapterGas: bigint
}

/** Checks that a recipe's amounts chain, and counts its fees and gas. It reserves and proves nothing. */
export async function planRecipe(
  context: SottoContext,
  { inputs, recipe }: RecipeParameters,
): Promise<RecipePlan> {
  if (inputs.length === 0 || inputs.length > MAX_INPUTS)
    throw errors.RECIPE_INVALID(`A recipe has 1 to ${MAX_INPUTS} inputs.`)
  const steps = stepsOf(recipe)
  const chained = chainAmounts(inputs, steps)
  const { held } = chained
  const calls = encodeCalls(steps, chained)
  const { depositBps, withdrawalBps } = await readFees(context)
  const feeOn = async ({ token, amount }: TokenAmount, bps: bigint): Promise<bigint> =>
    ['native', 'erc20'].includes(await getStandard(context, token)) ? protocolFee(amount, bps) : 0n
  const adapterGas = calls.reduce(
    (sum, { gas }) => sum + BigInt(gas),
    GAS.runner + GAS.result * BigInt(held.length),
  )
  return {
    inputs: await Promise.all(
      inputs.map(async (input) => ({ ...input, fee: await feeOn(input, withdrawalBps) })),
    ),
    results: await Promise.all(
      held.map(async ({ token, id, amount }) => ({
        token,
        id,
        minimum: amount,
        credited: amount - (await feeOn({ token, amount }, depositBps)),
      })),
    ),
    calls,
    adapterGas,
    gas: adapterGas + GAS.joinsplit * BigInt(inputs.length),
  }
}
