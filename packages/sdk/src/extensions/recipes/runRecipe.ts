import type { Hex } from '@sotto/protocol'
import { encodeAbiParameters, encodeFunctionData, getAbiItem, keccak256, stringify } from 'viem'
import { recipeAdapterAbi as abi, recipeRunnerAbi } from '../../abis/index.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { SottoContext } from '../../ports/context.js'
import type { SpendOptions } from '../../spend/request.js'
import { toOperationArgument } from '../../vault/account/accountSubmitter.js'
import { readView } from '../../vault/askNodes.js'
import { ANY_DEPOSITOR } from '../../wallet/ownMark.js'
import { blankNote } from '../adapter/blankNote.js'
import { contractOf, spendThroughAdapter } from '../adapter/throughAdapter.js'
import { untilReported } from '../adapter/untilReported.js'
import type { RecipePlan } from './planRecipe.js'
import { planRecipe, type RecipeParameters } from './planRecipe.js'

export type RunRecipeParameters = RecipeParameters &
  WaitOptions &
  Pick<SpendOptions, 'validFor' | 'idempotencyKey'>

/**
 * Withdraws the inputs, makes the recipe's calls and deposits all that is left into this wallet, in one
 * transaction. If a call fails or a result is below its minimum, nothing is spent. The calls and amounts are public.
 * With no `idempotencyKey`, a repeat of a call that crashed or threw in the last 24 hours runs the recipe once, and
 * says `resumed`. A recipe that differs at all, as by a minimum, is no repeat.
 */
export async function runRecipe(
  context: SottoContext,
  parameters: RunRecipeParameters,
): Promise<{ txHash: Hex; blockNumber: bigint; resumed?: true }> {
  contractOf(context, 'RecipeAdapter')
  const plan = await planRecipe(context, parameters)
  if (parameters.idempotencyKey !== undefined) return runPlanned(context, plan, parameters)
  const identity = stringify([plan.calls, plan.inputs.map(({ token, id, amount }) => [token, id, amount])])
  return untilReported(context, identity, parameters, (idempotencyKey) =>
    runPlanned(context, plan, { ...parameters, idempotencyKey }),
  )
}

async function runPlanned(
  context: SottoContext,
  plan: RecipePlan,
  parameters: RunRecipeParameters,
): Promise<{ txHash: Hex; blockNumber: bigint }> {
  const { onProgress, signal, validFor, idempotencyKey } = parameters
  const adapter = contractOf(context, 'RecipeAdapter')
  const results = []
  for (const { token, id, minimum } of plan.results)
    results.push({ ...(await blankNote(context, { token, id, onProgress, signal }, ANY_DEPOSITOR)), minimum })
  const recipe = { calls: plan.calls, results }
  const hash = keccak256(encodeAbiParameters([getAbiItem({ abi, name: 'run' }).inputs[1]], [recipe]))
  const runner = await readView(context, { abi, address: adapter, functionName: 'runnerOf', args: [hash] })

  const spends = plan.inputs.map(({ token, id, amount }, i) => ({
    token,
    id,
    validFor,
    idempotencyKey: i === 0 ? idempotencyKey : undefined,
    payouts: [{ to: runner, amount }],
  }))
  return spendThroughAdapter(
    context,
    {
      to: adapter,
      abi: [...abi, ...recipeRunnerAbi],
      context: hash,
      gas: plan.adapterGas,
      encode: (operation) =>
        encodeFunctionData({ abi, functionName: 'run', args: [toOperationArgument(operation), recipe] }),
    },
    spends,
    parameters,
  )
}
