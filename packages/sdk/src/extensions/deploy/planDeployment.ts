import { type Address, type Client, getAddress, getCreateAddress } from 'viem'
import { getBlockNumber, getChainId } from 'viem/actions'
import { errors as base } from '../../base/errors.js'
import { explained } from '../../base/explain/explainError.js'
import { memoryStore } from '../../stores/memoryStore.js'
import type { AccountClient } from '../../vault/account/transact.js'
import { assertChain, isLocalChain } from '../../vault/checkDeployment.js'
import { nodeOf } from '../../vault/nodeOf.js'
import { checkChain } from './checkChain.js'
import { checkKeys } from './checkKeys.js'
import { checkRoles } from './checkRoles.js'
import { errors } from './errors.js'
import { findDeployed } from './findDeployed.js'
import { priceSteps } from './priceSteps.js'
import { openProgress, type WithAttempts } from './progress.js'
import { type NextStep, type Step, stepsOf } from './steps.js'
import type { DeploymentPlan, DeployVaultParameters } from './types.js'

/** A deployment that has passed every check. */
export type Prepared = { plan: DeploymentPlan; node: Client; steps: NextStep[]; withAttempts: WithAttempts }

type Surveyed = { step: Step; address: Address | undefined }

function survey(
  { node, steps, withAttempts }: Omit<Prepared, 'plan'>,
  account: Address,
): Promise<Surveyed[]> {
  return withAttempts(async (attempts) => {
    const at = { node, account, blockNumber: await getBlockNumber(node) }
    const found: Surveyed[] = []
    // Any address prices a step as well as the real one will.
    const addressOf = (name: string): Address =>
      found.find(({ step }) => step.name === name)!.address ?? getCreateAddress({ from: account, nonce: 0n })
    for (const next of steps) {
      const step = next(addressOf)
      found.push({ step, address: await findDeployed(at, step, attempts) })
    }
    // Left out on a second run, a timelock would silently be no part of the vault.
    const dropped = attempts.find(({ name }) => !found.some(({ step }) => step.name === name))
    if (dropped)
      throw errors.DEPLOYMENT_CONFLICT(
        `This deployment was begun with a ${dropped.name}, and none is asked for now.`,
        {
          contract: dropped.name,
        },
      )
    return found
  })
}

export async function prepareDeployment(
  client: AccountClient,
  parameters: DeployVaultParameters,
): Promise<Prepared> {
  const { keys: folder = process.env.SOTTO_KEYS ?? '', store = memoryStore(), name = 'vault' } = parameters
  const { timelock, maxNetworkFee, onProgress, signal } = parameters
  if (!client.account) throw base.MISSING_ACCOUNT()
  const [node, account] = [nodeOf(client), getAddress(client.account.address)]
  signal?.throwIfAborted()
  onProgress?.({ step: 'check', message: 'Checking the chain' })
  const chainId = await getChainId(node)
  assertChain(chainId, client.chain?.id ?? chainId)
  const isLocal = isLocalChain(chainId)
  await checkChain(node, chainId)
  const { keys, warnings: ofKeys } = await checkKeys({ folder, chainId, isLocal, onProgress, signal })
  const { roles, warnings: ofRoles } = await checkRoles(node, { ...parameters, account, isLocal })

  onProgress?.({ step: 'check', message: 'Estimating the cost' })
  const steps = stepsOf({ keys, roles, timelock })
  const withAttempts = await openProgress(node, store, { chainId, isLocal, account, name })
  const surveyed = await survey({ node, steps, withAttempts }, account)
  const symbol = client.chain?.nativeCurrency.symbol ?? 'ETH'
  const { gasOf, ...price } = await priceSteps(
    { node, chainId, account, symbol, maxNetworkFee },
    surveyed.flatMap(({ step, address }) => (address ? [] : step)),
  )
  const plan = {
    chainId,
    account,
    roles,
    timelock,
    keys: keys.map(({ circuit, origin, keyHash }) => ({ circuit, origin, keyHash })),
    steps: surveyed.map(({ step, address }) => ({
      name: step.name,
      address,
      gas: gasOf.get(step.name) ?? 0n,
    })),
    ...price,
    warnings: [...ofKeys, ...ofRoles],
  }
  return { plan, node, steps, withAttempts }
}

/**
 * Makes every check of `deployVault`, and says what it would deploy and what that would cost. It sends nothing.
 *
 * @param client - A viem client with the account that would pay.
 * @param parameters - As for `deployVault`. With a `store`, the plan is for what is left of an interrupted deployment.
 * @throws `CHAIN_UNSUITABLE`, `DEVELOPMENT_KEYS`, `KEYS_NOT_FOUND`, `KEYS_DAMAGED`, `ROLE_MISSING`, `INSUFFICIENT_GAS`, `NETWORK_FEE_TOO_HIGH`, `DEPLOYMENT_CONFLICT`
 * @example
 * const { cost, warnings } = await planDeployment(client, { keys: 'keys', roles })
 */
export async function planDeployment(
  client: AccountClient,
  parameters: DeployVaultParameters = {},
): Promise<DeploymentPlan> {
  return (await explained(prepareDeployment(client, parameters))).plan
}
