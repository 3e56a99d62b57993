import { hasCode } from '@sotto/protocol/internal'
import type {
  Abi,
  Address,
  Client,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
} from 'viem'
import { readContract } from 'viem/actions'
import { vaultAbi } from '../abis/index.js'
import { explainError, tryCatch } from '../base/explain/explainError.js'
import { hasNodeFault } from '../base/explain/nodeFaults.js'
import { sleep } from '../base/sleep.js'
import type { SottoContext } from '../ports/context.js'
import { nodeOf } from './nodeOf.js'

/** Asks each node in turn until one answers. A contract's refusal is an answer. */
export async function askNodes<T>(
  { nodes }: Pick<SottoContext, 'nodes'>,
  ask: (node: Client) => Promise<T>,
): Promise<T> {
  let failure: unknown
  for (const node of nodes) {
    try {
      return await ask(node)
    } catch (thrown) {
      const error = explainError(thrown)
      if (!hasCode(error, 'RPC_FAILED', 'UNEXPECTED')) throw error
      failure ??= error
    }
  }
  throw failure
}

/** Milliseconds for which a node that is behind is waited for, in turn. */
export const LAG_WAITS = [100, 200, 400, 800]

/** Asks about one block by number. Behind one URL, the node that answers may not yet have the block that another showed. */
export async function askAtBlock<T>(
  context: Pick<SottoContext, 'nodes'>,
  ask: (node: Client) => Promise<T>,
): Promise<T> {
  for (const wait of LAG_WAITS) {
    const answer = await tryCatch(askNodes(context, ask))
    if (answer.ok) return answer.value
    if (!hasCode(answer.error, 'RPC_FAILED') || !hasNodeFault(answer.error, 'unknownBlock'))
      throw answer.error
    await sleep(wait)
  }
  return askNodes(context, ask)
}

type View = 'view' | 'pure'

export type ViewCall<A extends Abi, Name extends ContractFunctionName<A, View>> = {
  functionName: Name
  args?: ContractFunctionArgs<A, View, Name>
  blockNumber?: bigint
}

export const readView = <const A extends Abi, Name extends ContractFunctionName<A, View>>(
  context: Pick<SottoContext, 'nodes'>,
  call: ViewCall<A, Name> & { abi: A; address: Address },
): Promise<ContractFunctionReturnType<A, View, Name>> =>
  (call.blockNumber === undefined ? askNodes : askAtBlock)(context, (node) =>
    readContract(node, call as never),
  ) as never

/** `readView`, for a contract that needs no vault. */
export const readWith = <const A extends Abi, Name extends ContractFunctionName<A, View>>(
  client: Client,
  call: ViewCall<A, Name> & { abi: A; address: Address },
): Promise<ContractFunctionReturnType<A, View, Name>> => readView({ nodes: [nodeOf(client)] }, call)

export const readVault = <Name extends ContractFunctionName<typeof vaultAbi, View>>(
  context: Pick<SottoContext, 'nodes' | 'vault'>,
  call: ViewCall<typeof vaultAbi, Name>,
): Promise<ContractFunctionReturnType<typeof vaultAbi, View, Name>> =>
  readView(context, { ...call, abi: vaultAbi, address: context.vault })
