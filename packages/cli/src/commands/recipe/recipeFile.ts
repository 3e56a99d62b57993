import type { Amount } from '@sotto/sdk'
import { parseAmount, parsePublicAddress, type SottoContext } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import * as recipes from '@sotto/sdk/recipes'
import type { Address } from 'viem'
import * as z from 'zod/mini'
import type { OpenChain } from '../../chain/openChain.js'
import { resolveToken } from '../../chain/tokens.js'
import { readJson } from '../../home/files.js'

const text = z.string().check(z.maxLength(100))
const two = z.tuple([text, text])
const step = <Name extends string, Shape extends z.core.$ZodShape>(name: Name, shape: Shape) =>
  z.strictObject({ step: z.literal(name), ...shape })
const fund = { shares: text, asset: text, amount: text, minimum: text }
const pool = { router: text, pair: text, tokens: two }

const stepSchema = z.discriminatedUnion('step', [
  step('wrap', { weth: text, amount: text }),
  step('unwrap', { weth: text, amount: text }),
  step('approve', { token: text, spender: text, amount: text }),
  step('transfer', { token: text, to: text, amount: text }),
  step('erc4626Deposit', fund),
  step('erc4626Redeem', fund),
  step('uniswapSwap', {
    router: text,
    path: z.array(text).check(z.minLength(2), z.maxLength(5)),
    amount: text,
    minimum: text,
  }),
  step('uniswapAddLiquidity', { ...pool, amounts: two, minimum: text }),
  step('uniswapRemoveLiquidity', { ...pool, amount: text, minimums: two }),
])

const schema = z.strictObject({
  version: z.literal(1),
  inputs: z.array(z.strictObject({ token: text, amount: text })).check(z.maxLength(4)),
  steps: z.array(stepSchema).check(z.maxLength(32)),
})

type Find = (symbolOrAddress: string) => Promise<ResolvedToken>

const exact = (typed: string, { decimals }: ResolvedToken): bigint => parseAmount(typed, decimals)
const amountOf = (typed: string, token: ResolvedToken): Amount =>
  typed === 'all' ? 'all' : exact(typed, token)

async function build(typed: z.infer<typeof stepSchema>, find: Find): Promise<recipes.Recipe> {
  switch (typed.step) {
    case 'wrap':
    case 'unwrap': {
      const weth = await find(typed.weth)
      return (typed.step === 'wrap' ? recipes.wrap : recipes.unwrap)({
        weth: weth.token,
        amount: amountOf(typed.amount, weth),
      })
    }
    case 'approve':
    case 'transfer': {
      const found = await find(typed.token)
      const sum = { token: found.token, amount: amountOf(typed.amount, found) }
      if (typed.step === 'transfer') return recipes.transfer({ ...sum, to: parsePublicAddress(typed.to) })
      return recipes.approve({ ...sum, spender: parsePublicAddress(typed.spender) })
    }
    case 'erc4626Deposit':
    case 'erc4626Redeem': {
      const [shares, asset] = [await find(typed.shares), await find(typed.asset)]
      const isDeposit = typed.step === 'erc4626Deposit'
      const [given, got] = isDeposit ? [asset, shares] : [shares, asset]
      return (isDeposit ? recipes.erc4626Deposit : recipes.erc4626Redeem)({
        shares: shares.token,
        asset: asset.token,
        amount: amountOf(typed.amount, given),
        minimum: exact(typed.minimum, got),
      })
    }
    case 'uniswapSwap': {
      const path = await Promise.all(typed.path.map(find))
      const sums = { amount: amountOf(typed.amount, path[0]!), minimum: exact(typed.minimum, path.at(-1)!) }
      return recipes.uniswapSwap({
        ...sums,
        router: parsePublicAddress(typed.router),
        path: path.map(({ token }) => token),
      })
    }
    default: {
      const [pair, a, b] = [await find(typed.pair), await find(typed.tokens[0]), await find(typed.tokens[1])]
      const market = {
        router: parsePublicAddress(typed.router),
        pair: pair.token,
        tokens: [a.token, b.token] as [Address, Address],
      }
      const both = ([first, second]: [string, string]): [bigint, bigint] => [
        exact(first, a),
        exact(second, b),
      ]
      return typed.step === 'uniswapAddLiquidity'
        ? recipes.uniswapAddLiquidity({
            ...market,
            amounts: both(typed.amounts),
            minimum: exact(typed.minimum, pair),
          })
        : recipes.uniswapRemoveLiquidity({
            ...market,
            amount: amountOf(typed.amount, pair),
            minimums: both(typed.minimums),
          })
    }
  }
}

/** Reads a recipe whose amounts are in whole tokens, and whose tokens are symbols or addresses. */
export async function readRecipe(
  chain: OpenChain,
  sotto: SottoContext,
  path: string,
): Promise<recipes.RecipeParameters & { steps: object[] }> {
  const { inputs, steps } = readJson(path, schema, 'a recipe', 1)
  const find: Find = (typed) => resolveToken(chain, typed, { sotto })
  const input = async ({ token, amount }: (typeof inputs)[number]) => {
    const found = await find(token)
    return { token: found.token, amount: exact(amount, found) }
  }
  return {
    steps,
    inputs: await Promise.all(inputs.map(input)),
    recipe: await Promise.all(steps.map((typed) => build(typed, find))),
  }
}
