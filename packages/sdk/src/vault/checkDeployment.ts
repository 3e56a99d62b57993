import { isError } from '@sotto/protocol/internal'
import { getBlockNumber, getChainId, getCode } from 'viem/actions'
import { errors } from '../base/errors.js'
import { sleep } from '../base/sleep.js'
import type { SottoContext } from '../ports/context.js'
import type { Deployment } from '../ports/deployment.js'
import { askNodes, LAG_WAITS, readVault } from './askNodes.js'

export const isLocalChain = (chainId: number): boolean => [1337, 31337].includes(chainId)

export function assertChain(actual: number, expected: number, subject = 'An RPC node'): void {
  if (actual !== expected)
    throw errors.WRONG_CHAIN(`${subject} serves chain ${actual}, not chain ${expected}.`, {
      expected,
      actual,
    })
}

async function readChainId(context: SottoContext): Promise<number> {
  const answers = await Promise.allSettled(
    context.nodes.map((node) => askNodes({ nodes: [node] }, getChainId)),
  )
  const found = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []))
  if (found.length === 0) throw (answers[0] as PromiseRejectedResult).reason
  const expected = context.chainId ?? context.client.chain?.id ?? found[0]!
  for (const actual of found) assertChain(actual, expected)
  return expected
}

/** Wallets read from `deployedAt` on. Where `block.number` is a parent chain's, they would never find a deposit. */
async function assertReached(context: SottoContext, deployedAt: bigint): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    const head = await askNodes(context, getBlockNumber)
    if (deployedAt <= head) return
    if (attempt === LAG_WAITS.length)
      throw errors.NOT_A_VAULT(
        `The vault at ${context.vault} dates itself to block ${deployedAt}, and the node has only reached block ${head}.`,
        { vault: context.vault, deployedAt, head },
        { hint: "Unless the node is behind, no wallet can find this vault's records. Put nothing in it." },
      )
    await sleep(LAG_WAITS[attempt]!)
  }
}

async function readDeployment(context: SottoContext): Promise<Deployment> {
  const { vault } = context
  const chainId = await readChainId(context)
  const notAVault = (): Error =>
    errors.NOT_A_VAULT(`There is no Sotto vault at ${vault} on chain ${chainId}.`, { vault, chainId })
  if (!(await askNodes(context, (node) => getCode(node, { address: vault })))) throw notAVault()
  const deployedAt = await readVault(context, { functionName: 'deployedAt' }).catch((error: unknown) => {
    throw isError(error, 'RPC_FAILED') ? error : notAVault()
  })
  await assertReached(context, deployedAt)
  const isLocal = isLocalChain(chainId)
  const confirmations = context.confirmations ?? (isLocal ? 1 : 3)
  const pollingInterval = isLocal ? 100 : context.publicClient.pollingInterval
  return { chainId, vault, deployedAt, isLocal, confirmations, pollingInterval }
}

/** Checks the chain id and the vault, once for each client. Every action starts here. */
export function checkDeployment(context: SottoContext): Promise<Deployment> {
  context.cache.deployment ??= readDeployment(context).catch((error: unknown) => {
    context.cache.deployment = undefined
    throw error
  })
  return context.cache.deployment
}
