import type { Address, Hex, RpcLog } from 'viem'
import { errors } from '../../base/errors.js'
import { tryCatch } from '../../base/explain/explainError.js'
import { sleep } from '../../base/sleep.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import { DEFAULT_TIMEOUT } from '../../base/waitOptions.js'
import type { SottoContext } from '../../ports/context.js'
import { askNodes } from '../../vault/askNodes.js'
import { checkDeployment } from '../../vault/checkDeployment.js'
import { readBlock } from '../../vault/readHead.js'
import { logPages } from '../../vault/source/logPages.js'

export type Watch<T> = WaitOptions & {
  address: Address
  topics: (Hex | null)[]
  fromBlock: bigint
  /** Looks at the confirmed logs so far. It returns the outcome, or throws, once there is one. */
  decide(logs: RpcLog[]): Promise<T | undefined> | T | undefined
}

/** Waits for the user's own nodes to show an outcome, since a relayer's word is not proof of one. */
export async function watchChain<T>(context: SottoContext, watch: Watch<T>): Promise<T> {
  const { address, topics, fromBlock, signal, timeout = DEFAULT_TIMEOUT } = watch
  const { pollingInterval, confirmations } = await checkDeployment(context)
  const readLogs = async (): Promise<RpcLog[]> => {
    const toBlock = (await readBlock(context, 'latest')).block - BigInt(confirmations - 1)
    return askNodes(context, async (node) => {
      const found: RpcLog[] = []
      for await (const { logs } of logPages(node, { address, topics, fromBlock, toBlock, signal }))
        found.push(...logs)
      return found
    })
  }
  for (const giveUp = Date.now() + timeout; Date.now() < giveUp; await sleep(pollingInterval, signal)) {
    const logs = await tryCatch(readLogs())
    const outcome = logs.ok ? await watch.decide(logs.value) : undefined
    if (outcome !== undefined) return outcome
  }
  throw errors.WAIT_TIMEOUT(
    `The chain does not show it after ${timeout / 1000} s.`,
    {},
    {
      hint: 'It may still land until its deadline. Look it up before you send it again.',
    },
  )
}
