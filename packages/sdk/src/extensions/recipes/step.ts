import type { Address, Hex } from 'viem'
import type { TokenParameters } from '../../base/token.js'
import type { Amount } from '../../spend/request.js'

/** Stands for the address that makes the calls, which is known only once the whole recipe is. */
export const RUNNER: Address = '0x50770000000000000000000000000000000cA11e'

/** Stands, in a call's arguments or as its value, for all that the runner holds of the call's `balanceOf` token. */
export const BALANCE: bigint = BigInt(`0x50770000${'0'.repeat(48)}ba1a9ce0`)

export type StepCall = {
  to: Address
  data?: Hex
  value?: bigint
  /** Exactly what the call gets. Too little fails the recipe; too much costs nothing but a relayer's quote. */
  gas: number
  balanceOf?: TokenParameters
}

/** Calls, with what they spend at most and receive at least. Whatever a step receives must be declared, or it is lost. */
export type Step = {
  name: string
  spends?: readonly (TokenParameters & { amount: Amount })[]
  /** `'same'` is as much as the step spends, as when wrapping. */
  receives?: readonly (TokenParameters & { minimum: bigint | 'same' })[]
  calls: readonly StepCall[]
  /** Made after all the recipe's other calls, to take back an approval. */
  cleanUp?: readonly StepCall[]
}

/** Steps compose into recipes, and recipes into larger ones, by nesting. */
export type Recipe = Step | readonly Recipe[]

export const stepsOf = (recipe: Recipe): Step[] => ('calls' in recipe ? [recipe] : recipe.flatMap(stepsOf))

export const argumentOf = (amount: Amount): bigint => (amount === 'all' ? BALANCE : amount)
