// The files that tell the command, a multisig or a relayer what to send.
import { join } from 'node:path'
import { decodeListChanges, fromHex } from '@sotto/protocol/internal'
import { policyEngineAbi } from '@sotto/sdk/abis'
import { ownerKeyOfHolder } from '@sotto/sdk/compliance'
import { decodeFunctionData } from 'viem'
import { expect, test } from 'vitest'
import { readRecipe } from '../../../packages/cli/src/commands/recipe/recipeFile.js'
import { createHome } from '../../support/sotto.fixture.js'
import { walletOf } from './chain.fixture.js'
import { openHome, openNetwork } from './home.fixture.js'
import { ACCOUNT, KEYS, PAYEE, PAYER } from './parties.fixture.js'
import { chainId, copyOf, engines, jsonOf, makeLater, pathOf, refusal, tokens } from './set.fixture.js'

const LATER = refusal('FILE_VERSION', 'has version 2, and this Sotto reads version 1')

function laterCopy(file) {
  const path = join(copyOf(), file)
  makeLater(path)
  return path
}

test('reads a recipe with every kind of step, and refuses a later one', async () => {
  const chain = await openNetwork(openHome())
  const payer = walletOf(KEYS.payer)
  const { steps, inputs, recipe } = await readRecipe(chain, payer, pathOf('recipe.json'))
  expect([steps, inputs]).toEqual([jsonOf('recipe.json').steps, [{ token: tokens.USD, amount: 10_000_000n }]])
  expect(recipe).toHaveLength(9)
  await expect(readRecipe(chain, payer, laterCopy('recipe.json'))).rejects.toThrow(LATER)
})

test("a list plan's calls are still the engine's", () => {
  const { calls, ...head } = jsonOf('policy/plan.json')
  expect(head).toEqual({ version: 1, chainId, engine: engines.BOND })
  const updates = calls.map((data) => decodeFunctionData({ abi: policyEngineAbi, data }))
  const key = ownerKeyOfHolder(PAYEE)
  expect(updates.flatMap(({ args }) => decodeListChanges(fromHex(args[2])))).toEqual([
    { index: 1, leaf: { low: key, high: key, limit: 100_000n, expiry: 0n } },
  ])
})

test('the command reads a signed registration, and refuses a later one', async () => {
  const sotto = createHome({ like: { home: pathOf('home') } })
  await openNetwork(openHome())
  const env = { SOTTO_RPC_URL: process.env.SOTTO_RPC_URL }
  const submit = (path) => ['register', '--submit', path, '--dry-run']
  expect(await sotto.json(submit(pathOf('registration.json')), { env })).toEqual({
    dryRun: true,
    account: ACCOUNT,
    address: PAYER,
    current: null,
    warnings: [],
  })
  expect(await sotto.refusal(submit(laterCopy('registration.json')), { env })).toEqual(LATER)
})
