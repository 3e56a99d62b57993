export { type RecipeActions, recipeActions } from './actions.js'
export type { TokenAmount } from './chainAmounts.js'
export { planRecipe, type RecipeParameters, type RecipePlan } from './planRecipe.js'
export { type RunRecipeParameters, runRecipe } from './runRecipe.js'
export { BALANCE, type Recipe, RUNNER, type Step, type StepCall } from './step.js'
export { type Erc4626Parameters, erc4626Deposit, erc4626Redeem } from './steps/erc4626.js'
export { approve, transfer, unwrap, wrap } from './steps/tokens.js'
export {
  type AddLiquidityParameters,
  type RemoveLiquidityParameters,
  type UniswapSwapParameters,
  uniswapAddLiquidity,
  uniswapRemoveLiquidity,
  uniswapSwap,
} from './steps/uniswapV2.js'
