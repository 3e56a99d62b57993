import { hasCode } from '@sotto/protocol/internal'
import type { Account, Address, Chain, Client, Hex, LocalAccount } from 'viem'
import { formatEther, keccak256, type TransactionSerializable } from 'viem'
import { sendTransaction } from 'viem/actions'
import { errors } from '../../base/errors.js'
import { explainError } from '../../base/explain/explainError.js'
import { hasNodeFault } from '../../base/explain/nodeFaults.js'
import type { SottoContext } from '../../ports/context.js'

/** EIP-7825: Ethereum refuses a transaction whose gas limit is higher, however little it would use. */
export const GAS_CAP = 2n ** 24n

type Transaction = {
  account: Account
  chain: Chain | null
  to?: Address
  data: Hex
  value?: bigint
  gas: bigint
  nonce?: number | undefined
}

export const gasLimitOf = (estimate: bigint, margin: bigint): bigint =>
  estimate <= GAS_CAP && estimate + margin > GAS_CAP ? GAS_CAP : estimate + margin

/** One native coin, which is also what geth lets a transaction offer. */
const MAX_NETWORK_FEE = 10n ** 18n

/** The gas and its price are a node's word, and no wallet shows them for a key that signs by itself. */
export function assertFeeWithin(
  { gas = 0n, maxFeePerGas, gasPrice }: Pick<TransactionSerializable, 'gas' | 'maxFeePerGas' | 'gasPrice'>,
  maximum = MAX_NETWORK_FEE,
): void {
  const fee = gas * (maxFeePerGas ?? gasPrice ?? 0n)
  if (fee > maximum)
    throw errors.NETWORK_FEE_TOO_HIGH(
      `The node prices this transaction at up to ${formatEther(fee)} of the native coin, and the limit is ${formatEther(maximum)}.`,
      { networkFee: fee, maxNetworkFee: maximum },
    )
}

async function isKnown(nodes: readonly Client[], hash: Hex): Promise<boolean> {
  for (const node of nodes)
    if (await node.request({ method: 'eth_getTransactionByHash', params: [hash] }).catch(() => null))
      return true
  return false
}

/**
 * Sends a transaction. A node can take one and fail to say so, and whoever then sent it again would pay twice. So
 * unless it is `repeatable`, a failure that may hide a success is a WAIT_TIMEOUT, never an RPC_FAILED.
 */
export async function broadcast(
  { client, nodes, maxNetworkFee }: Pick<SottoContext, 'client' | 'nodes' | 'maxNetworkFee'>,
  transaction: Transaction,
  { repeatable }: { repeatable?: boolean } = {},
): Promise<Hex> {
  const { account } = transaction
  if (account.type === 'smart')
    throw errors.MISSING_ACCOUNT('A smart account sends user operations, and this needs a transaction.')
  let signed: Hex | undefined
  const watch = (local: LocalAccount): LocalAccount => ({
    ...local,
    async signTransaction(unsigned, options) {
      assertFeeWithin(unsigned, maxNetworkFee)
      signed = await local.signTransaction(unsigned, options)
      return signed
    },
  })
  const watched = account.type === 'local' ? watch(account) : account
  try {
    return await sendTransaction(client, { ...transaction, account: watched })
  } catch (thrown) {
    const error = explainError(thrown)
    const txHash = signed && keccak256(signed)
    if (txHash && (hasNodeFault(error, 'alreadyKnown') || (await isKnown(nodes, txHash)))) return txHash
    const mayHaveLeft = account.type !== 'local' || txHash !== undefined
    // A fallback transport gives only its last node's answer, and an earlier node may have taken the transaction.
    const isRefused = hasNodeFault(error, 'transactionRefused') && client.transport.type !== 'fallback'
    const isUnanswered = hasCode(error, 'RPC_FAILED', 'UNEXPECTED', 'ABORTED') && !isRefused
    if (repeatable || !mayHaveLeft || !isUnanswered) throw error
    throw errors.WAIT_TIMEOUT(
      `${txHash ? `Transaction ${txHash}` : 'The transaction'} may have been sent: ${error.message}`,
      { txHash },
      { hint: `Look at the transactions of ${account.address} before you send it again.` },
    )
  }
}
