import type { Client, Hex } from 'viem'
import {
  estimateFeesPerGas,
  getChainId,
  getTransactionCount,
  getTransactionReceipt,
  readContract,
  sendRawTransaction,
} from 'viem/actions'
import { vaultAbi } from '../../abis/index.js'
import { waitForReceipt } from '../../vault/account/waitForReceipt.js'
import { devnetKeys } from './accounts.js'
import type { DevnetDeployment } from './deployment.js'
import { errors } from './errors.js'
import { readRecording } from './recording.js'

/**
 * Deploys the devnet on a fresh anvil or Hardhat node, by resending the forge script's transactions. The same
 * sender and nonces give the same addresses, so this needs no forge and has no deployment logic of its own.
 */
export async function deployDevnet(client: Client): Promise<DevnetDeployment> {
  const { transactions, deployment } = await readRecording()
  const { account } = devnetKeys()[0]!
  const node = await client.request({ method: 'web3_clientVersion' })
  if (!/^(anvil|hardhat|edr)/i.test(node))
    throw errors.DEVNET_NODE_UNSUITABLE(
      'This node is neither anvil nor Hardhat, and anyone can forge proofs under the devnet’s keys.',
    )
  if ((await getTransactionCount(client, { address: account.address })) > 0)
    throw errors.DEVNET_NODE_UNSUITABLE("The node's first account has already sent a transaction.")

  const chainId = await getChainId(client)
  const fees = await estimateFeesPerGas(client, { chain: null })
  // These transactions are large enough to raise the base fee of the blocks that follow them.
  const pricing = { ...fees, maxFeePerGas: fees.maxFeePerGas * 4n }
  const hashes: Hex[] = []
  for (const [nonce, { to, data, gas }] of transactions.entries()) {
    const serializedTransaction = await account.signTransaction({
      ...pricing,
      chainId,
      nonce,
      to,
      data,
      gas: BigInt(gas),
    })
    hashes.push(await sendRawTransaction(client, { serializedTransaction }))
  }
  await waitForReceipt(client, { hash: hashes.at(-1)!, pollingInterval: 20 })
  const receipts = await Promise.all(hashes.map((hash) => getTransactionReceipt(client, { hash })))
  const failed = receipts.findIndex((receipt) => receipt.status !== 'success')
  if (failed >= 0) {
    const hint = 'The node must run the Prague rules or later.'
    throw errors.DEVNET_DEPLOY_FAILED(`Transaction ${failed + 1} of the deployment reverted.`, {}, { hint })
  }
  const deployBlock = await readContract(client, {
    address: deployment.vault,
    abi: vaultAbi,
    functionName: 'deployedAt',
  })
  return { ...deployment, chainId, deployBlock: Number(deployBlock) }
}
