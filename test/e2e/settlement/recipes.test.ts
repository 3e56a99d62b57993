import { startRelayer } from '@sotto/relayer'
import { NATIVE } from '@sotto/sdk'
import { recipeAdapterAbi, recipeRunnerAbi, vaultAbi } from '@sotto/sdk/abis'
import { addDoorRule } from '@sotto/sdk/compliance'
import * as recipes from '@sotto/sdk/recipes'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { erc20Abi, parseEther } from 'viem'
import { beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest'
import { deployUniswap } from '../../../examples/markets/deployUniswap.js'
import { deployContract } from '../../support/deployContract.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'
import { interceptor } from './interceptor.fixture.js'

const { planRecipe, runRecipe } = recipes
const world = useWorld()
const ETH = parseEther('1')
let market

beforeAll(async () => {
  market = await deployUniswap(world.devnet)
})

// Each sale moves the pool's price.
beforeEach(async () => {
  const undo = await world.fork()
  return () => undo()
})

const holding = async (sotto, token) => (await sotto.getBalance({ token })).available
const read = (address, functionName, args) =>
  world.devnet.client.readContract({ address, abi: erc20Abi, functionName, args })

async function trader(config) {
  const sotto = world.wallet({ contracts: world.devnet.deployment.contracts, ...config })
  await sotto.deposit({ token: NATIVE, amount: 2n * ETH })
  return sotto
}

const sale = (minimum) => ({
  inputs: [{ token: NATIVE, amount: ETH / 10n }],
  recipe: [
    recipes.wrap({ ...market, amount: 'all' }),
    recipes.uniswapSwap({ ...market, path: [market.weth, world.devnet.tokens.USD], amount: 'all', minimum }),
  ],
})

test('wraps, swaps, enters and leaves an ERC-4626 vault, and leaves nothing behind', async () => {
  const { client, tokens, vault, accounts, deployment } = world.devnet
  const sotto = await trader()
  const { address: shares } = await deployContract(client, 'Shares', [tokens.USD])
  const fund = { shares, asset: tokens.USD }
  const selling = sale(150_000000n)
  const tip = recipes.transfer({ token: tokens.USD, to: accounts[8].address, amount: 1n })
  const parameters = {
    ...selling,
    recipe: [
      selling.recipe,
      [recipes.erc4626Deposit({ ...fund, amount: 100_000000n, minimum: 100_000000n }), tip],
    ],
  }
  const { txHash } = await runRecipe(sotto, parameters)
  const receipt = await client.getTransactionReceipt({ hash: txHash })
  expect(receipt.gasUsed).toBeLessThan((await planRecipe(sotto, parameters)).gas)
  const bought = (20_000_000000n * 997n) / (100n * 1000n + 997n)
  expect([await holding(sotto, shares), await holding(sotto, tokens.USD)]).toEqual([
    100_000000n,
    bought - 100_000001n,
  ])

  const { to: runner } = (await sotto.getHistory()).find(({ kind }) => kind === 'withdraw')
  for (const owner of [runner, deployment.contracts.RecipeAdapter]) {
    expect(await client.getBalance({ address: owner })).toBe(0n)
    for (const token of [tokens.USD, market.weth, shares]) {
      expect(await read(token, 'balanceOf', [owner])).toBe(0n)
      for (const spender of [vault, market.router, shares])
        expect(await read(token, 'allowance', [owner, spender])).toBe(0n)
    }
  }

  const recipe = recipes.erc4626Redeem({ ...fund, amount: 'all', minimum: 100_000000n })
  await runRecipe(sotto, { inputs: [{ token: shares, amount: 100_000000n }], recipe })
  expect([await holding(sotto, shares), await holding(sotto, tokens.USD)]).toEqual([0n, bought - 1n])
})

test('adds liquidity from two assets through a relayer, gets the leftover back, and removes it again', async () => {
  const { tokens, accounts, vault, deployment } = world.devnet
  const { contracts } = deployment
  const relayer = await startRelayer({ client: accounts[1].client, vault, contracts, port: 0, pollMs: 100 })
  onTestFinished(() => relayer.stop())
  const direct = await trader()
  await direct.deposit({ token: tokens.USD, amount: 5000_000000n })
  const sotto = world.wallet({
    words: direct.words,
    contracts,
    submitter: relayerSubmitter({ url: relayer.url }),
  })
  const pool = { ...market, tokens: [market.weth, tokens.USD] }
  await runRecipe(sotto, {
    inputs: [
      { token: NATIVE, amount: ETH },
      { token: tokens.USD, amount: 5000_000000n },
    ],
    recipe: [
      recipes.wrap({ ...market, amount: ETH }),
      recipes.uniswapAddLiquidity({ ...pool, amounts: [ETH, 5000_000000n], minimum: 1n }),
    ],
  })
  expect(await holding(sotto, tokens.USD)).toBeGreaterThan(2900_000000n)
  expect((await sotto.getHistory()).filter(({ kind }) => kind === 'fee')).toHaveLength(1)

  const before = await holding(direct, NATIVE)
  await runRecipe(direct, {
    inputs: [{ token: market.pair, amount: await holding(direct, market.pair) }],
    recipe: [
      recipes.uniswapRemoveLiquidity({ ...pool, amount: 'all', minimums: [(ETH * 99n) / 100n, 1n] }),
      recipes.unwrap({ ...market, amount: 'all' }),
    ],
  })
  expect((await holding(direct, NATIVE)) - before).toBeGreaterThan((ETH * 99n) / 100n)
  expect(await holding(direct, tokens.USD)).toBeGreaterThan(4999_000000n)
})

test('a submitter cannot change a call, a minimum or a note, drop the recipe, or starve a call', async () => {
  const seen = {}
  const submitter = interceptor(
    world.devnet,
    [...recipeAdapterAbi, ...recipeRunnerAbi],
    async (attempt, operation) => {
      seen.call = await attempt((_, { calls }) => (calls[0].target = world.token))
      seen.minimum = await attempt((_, { results }) => (results[2].minimum = 0n))
      seen.note = await attempt((_, { results }) => (results[2].note.key += 1n))
      seen.gas = await attempt(() => {}, 1_000_000n)
      seen.alone = await world
        .wallet()
        .submitOperation({ chainId: 31337, vault: world.devnet.vault, operation })
        .catch(({ facts }) => facts.error)
      seen.unchanged = await attempt(() => {})
    },
  )
  const sotto = await trader({ submitter })
  await runRecipe(sotto, sale(100_000000n))
  expect(seen).toEqual({
    call: 'RecipeNotBound',
    minimum: 'RecipeNotBound',
    note: 'RecipeNotBound',
    gas: 'NotEnoughGas',
    alone: 'WrongSubmitter',
    unchanged: 'accepted',
  })
  expect(await holding(sotto, world.devnet.tokens.USD)).toBeGreaterThan(100_000000n)
})

test('a result below its minimum spends nothing, whether the pool or the runner finds it', async () => {
  const sotto = await trader()
  await expect(runRecipe(sotto, sale(900_000000n))).rejects.toThrow('CallFailed')
  const selling = sale(1n)
  const hopeful = {
    name: 'hope',
    calls: [],
    receives: [{ token: world.devnet.tokens.USD, minimum: 900_000000n }],
  }
  await expect(runRecipe(sotto, { ...selling, recipe: [selling.recipe, hopeful] })).rejects.toThrow(
    'BelowMinimum',
  )
  const all = recipes.transfer({
    token: world.devnet.tokens.USD,
    to: world.devnet.accounts[8].address,
    amount: 'all',
  })
  const hidden = { ...selling, recipe: [selling.recipe, hopeful, all], idempotencyKey: 'sale' }
  for (let attempt = 0; attempt < 2; attempt++)
    await expect(runRecipe(sotto, hidden)).rejects.toThrow('BelowMinimum')
  expect(await sotto.getBalance({ token: NATIVE })).toEqual({
    available: 2n * ETH,
    pending: 0n,
    reserved: 0n,
  })
})

test("a token's door rules apply to a recipe's deposit", async () => {
  const sotto = await trader()
  await addDoorRule(sotto, { token: world.devnet.tokens.USD, rule: { kind: 'limit', limit: 5n } })
  expect(await codeOf(runRecipe(sotto, sale(1n)))).toBe('RULE_REFUSED')
})

test('the plan counts fees, and refuses amounts that do not chain', async () => {
  const { client, vault, tokens } = world.devnet
  const sotto = world.wallet()
  const undo = await world.fork()
  const hash = await client.writeContract({
    address: vault,
    abi: vaultAbi,
    functionName: 'setFees',
    args: [10, 25],
  })
  await client.waitForTransactionReceipt({ hash, checkReplacement: false })
  expect(await planRecipe(sotto, sale(100_000n))).toMatchObject({
    inputs: [{ fee: ETH / 4000n }],
    results: [{ minimum: 0n }, { minimum: 0n }, { token: tokens.USD, minimum: 100_000n, credited: 99_900n }],
  })
  await undo()
  const selling = sale(100n)
  const overspending = [selling.recipe, recipes.transfer({ token: tokens.USD, to: vault, amount: 101n })]
  await expect(planRecipe(sotto, { ...selling, recipe: overspending })).rejects.toThrow(
    'Step 4 (transfer) spends 101',
  )
  await expect(planRecipe(sotto, sale(0n))).rejects.toThrow('has no minimum')
})
