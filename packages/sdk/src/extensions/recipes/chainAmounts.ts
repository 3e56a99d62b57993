import { NATIVE, parseToken, type TokenParameters, tokenKeyOf } from '../../base/token.js'
import { parseValue } from '../../spend/request.js'
import { errors } from './errors.js'
import type { Step } from './step.js'

export type TokenAmount = TokenParameters & { amount: bigint }

/** `floors` has, for each step, what must be held after it of each token that it receives. */
export type Chained = { held: TokenAmount[]; floors: TokenAmount[][] }

/**
 * The least that the runner holds of each token at the end. Every token that any step touches is listed, and the
 * native coin always, so that each leftover has a note to return to.
 */
export function chainAmounts(inputs: readonly TokenAmount[], steps: readonly Step[]): Chained {
  const floors: TokenAmount[][] = []
  const held = new Map<string, TokenAmount>()
  const holding = ({ token, id }: TokenParameters): TokenAmount => {
    const key = tokenKeyOf({ token, id })
    if (!held.has(key)) held.set(key, { token: parseToken(token), id, amount: 0n })
    return held.get(key)!
  }
  for (const input of inputs) {
    if (held.has(tokenKeyOf(input))) throw errors.RECIPE_INVALID(`${input.token} is among the inputs twice.`)
    holding(input).amount = parseValue(input.amount)
  }

  for (const [i, { name, spends = [], receives = [], calls }] of steps.entries()) {
    let spent = 0n
    for (const spend of spends) {
      const { amount: sure } = holding(spend)
      spent = spend.amount === 'all' ? sure : parseValue(spend.amount)
      if (spent === 0n || spent > sure)
        throw errors.RECIPE_INVALID(
          `Step ${i + 1} (${name}) spends ${spend.amount} of ${spend.token}, and only ${sure} is sure to be there.`,
          { step: i + 1 },
        )
      holding(spend).amount -= spent
    }
    for (const { minimum, ...token } of receives) {
      if (minimum !== 'same' && minimum <= 0n)
        throw errors.RECIPE_INVALID(
          `Step ${i + 1} (${name}) has no minimum, so anyone could take its result.`,
          { step: i + 1 },
        )
      holding(token).amount += minimum === 'same' ? spent : minimum
    }
    floors.push(receives.map((token) => ({ ...holding(token) })))
    for (const { balanceOf } of calls) if (balanceOf) holding(balanceOf)
  }
  holding({ token: NATIVE })
  return { held: [...held.values()], floors }
}
