import type { Address } from 'viem'
import { explained } from '../../base/explain/explainError.js'
import { assertAccepted } from '../../base/warnings.js'
import type { AccountClient } from '../../vault/account/transact.js'
import { readVault } from '../../vault/askNodes.js'
import { deployStep, type Run } from './deployStep.js'
import { prepareDeployment } from './planDeployment.js'
import type { DeployedContract, DeployVaultParameters, DeployVaultResult } from './types.js'

/** Goes through the steps until it finds every one in place, so that it also mends what a reorganisation undid. */
async function deploySteps(run: Run): Promise<DeployedContract[]> {
  for (let verb = 'Deploying'; ; verb = 'Checking') {
    const deployed: DeployedContract[] = []
    const addressOf = (wanted: string): Address => deployed.find(({ name }) => name === wanted)!.address
    let isWhole = true
    for (const next of run.steps) {
      const step = next(addressOf)
      const { name, contract, args } = step
      run.onProgress?.({
        step: 'deploy',
        message: `${verb} ${name}`,
        done: deployed.length,
        total: run.steps.length,
      })
      const { address, isNew } = await deployStep(run, step)
      deployed.push({ name, contract, address, args })
      if (isNew) isWhole = false
    }
    if (isWhole) return deployed
  }
}

async function deploy(client: AccountClient, parameters: DeployVaultParameters): Promise<DeployVaultResult> {
  const prepared = await prepareDeployment(client, parameters)
  assertAccepted(prepared.plan.warnings, parameters)
  const deployed = await deploySteps({ ...parameters, ...prepared, client })
  const { Vault, ...contracts } = Object.fromEntries(deployed.map(({ name, address }) => [name, address]))
  const [vault, { chainId }] = [Vault!, prepared.plan]
  const deployBlock = Number(
    await readVault({ nodes: [prepared.node], vault }, { functionName: 'deployedAt' }),
  )
  return { version: 1, chainId, vault, deployBlock, tokens: {}, engines: {}, contracts, deployed }
}

/**
 * Deploys a vault with its verifiers and its periphery, from bytecode in this package. It first checks the chain, the
 * keys, the roles and the balance. With a `store`, the same call carries on after a crash and deploys nothing twice.
 *
 * @param client - A viem client with the account that pays. Off a local chain, it holds only the roles that it is given.
 * @param parameters.keys - The folder of proving keys. Off a local chain, they must be fresh or from a ceremony.
 * @param parameters.roles - The first holder of each role.
 * @param parameters.timelock - Seconds for which each of the admin's calls must wait.
 * @param parameters.timeout - Milliseconds to wait for each transaction.
 * @throws What `planDeployment` throws, and `WARNING_NOT_ACCEPTED`, before anything is sent. Then `WAIT_TIMEOUT`, `TRANSACTION_FAILED`.
 * @example
 * const roles = { admin, maintainer, council, treasury }
 * const { vault, contracts } = await deployVault(client, { keys: 'keys', roles, store: levelStore('progress') })
 */
export const deployVault = (
  client: AccountClient,
  parameters: DeployVaultParameters = {},
): Promise<DeployVaultResult> => explained(deploy(client, parameters))
