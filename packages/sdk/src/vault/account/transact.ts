import {
  type Abi,
  type Account,
  type Address,
  type Chain,
  type Client,
  decodeErrorResult,
  type Hex,
  type TransactionReceipt,
  type Transport,
} from 'viem'
import { estimateGas } from 'viem/actions'
import { causesOf, explainError, revertDataOf } from '../../base/explain/explainError.js'
import { nodeOf } from '../nodeOf.js'
import { broadcast, gasLimitOf } from './broadcast.js'
import { waitForSuccess } from './waitForReceipt.js'

export type AccountClient = Client<Transport, Chain | undefined, Account>

/** Words for a contract's custom errors. Any other revert is explained as the vault's are. */
export type Refusals = { abi: Abi; explain(name: string, args: readonly unknown[]): Error | undefined }

type Call = { to?: Address; data: Hex }

/** Simulates and sends, for a contract that needs no vault. With no `to`, it deploys `data`. */
export async function submitCall(client: AccountClient, call: Call, refusals: Refusals): Promise<Hex> {
  const { account, chain = null } = client
  const node = nodeOf(client)
  const estimate = await estimateGas(node, { ...call, account: account.address, prepare: false }).catch(
    (error) => {
      throw explainRefusal(error, refusals) ?? explainError(error)
    },
  )
  const gas = gasLimitOf(estimate, estimate / 20n)
  return broadcast({ client, nodes: [node] }, { ...call, account, chain, gas })
}

/** `submitCall`, and then waits for the transaction to succeed. */
export async function transact(
  client: AccountClient,
  call: Call,
  refusals: Refusals,
): Promise<TransactionReceipt> {
  return waitForSuccess([nodeOf(client)], { hash: await submitCall(client, call, refusals) })
}

function explainRefusal(error: unknown, { abi, explain }: Refusals): Error | undefined {
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi, data: revertDataOf(causesOf(error))! })
    return explain(errorName, args)
  } catch {
    return undefined
  }
}
