import type { Operation } from '@sotto/protocol'
import { type ContractFunctionArgs, encodeFunctionData } from 'viem'
import { vaultAbi } from '../../abis/index.js'
import type { SottoContext } from '../../ports/context.js'
import type { Submitter } from '../../ports/submitter.js'
import { askNodes } from '../askNodes.js'
import { explainPayouts } from '../identities.js'
import { type Call, sendCall } from './sendCall.js'

export type OperationArgument = ContractFunctionArgs<typeof vaultAbi, 'nonpayable', 'execute'>[0]

/** An operation as viem's encoder types it. The two differ only in the proof's fixed length. */
export const toOperationArgument = (operation: Operation): OperationArgument =>
  operation as unknown as OperationArgument

export const executeCall = ({ vault }: Pick<SottoContext, 'vault'>, operation: Operation): Call => ({
  to: vault,
  data: encodeFunctionData({
    abi: vaultAbi,
    functionName: 'execute',
    args: [toOperationArgument(operation)],
  }),
  appends: true,
  repeatable: true,
})

/** Sends from the client's own account, which then shows on chain as the operation's sender. */
export const accountSubmitter = (context: SottoContext): Submitter => ({
  quote: async () => ({}),
  submit: async ({ operation }) => ({
    txHash: await sendCall(context, executeCall(context, operation)).catch((error: unknown) =>
      explainPayouts(context, operation, error),
    ),
  }),
  async status({ txHash }) {
    if (!txHash) return { state: 'unknown' }
    return askNodes(context, async (node) => {
      const receipt = await node.request({ method: 'eth_getTransactionReceipt', params: [txHash] })
      if (receipt?.status === '0x0') return { state: 'failed', reason: `Transaction ${txHash} reverted.` }
      const known = receipt ?? (await node.request({ method: 'eth_getTransactionByHash', params: [txHash] }))
      return { state: known ? 'pending' : 'unknown' }
    })
  },
})
