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
import type { SottoContext } from '../client/context.js'
import { explainError } from '../explain/explainError.js'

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
      if (error.code !== 'RPC_FAILED' && error.code !== 'UNEXPECTED') throw error
      failure ??= error
    }
  }
  throw failure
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
  askNodes(context, (node) => readContract(node, call as never)) as never

export const readVault = <Name extends ContractFunctionName<typeof vaultAbi, View>>(
  context: Pick<SottoContext, 'nodes' | 'vault'>,
  call: ViewCall<typeof vaultAbi, Name>,
): Promise<ContractFunctionReturnType<typeof vaultAbi, View, Name>> =>
  readView(context, { ...call, abi: vaultAbi, address: context.vault })
