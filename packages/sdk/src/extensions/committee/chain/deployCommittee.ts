import { type Address, encodeDeployData, getAddress, type Hash } from 'viem'
import { committeeAbi, committeeBytecode } from '../../../abis/index.js'
import { type AccountClient, transact } from '../../../vault/account/transact.js'
import type { Group } from '../group.js'
import { committeeRefusals } from './refusals.js'
import { rosterArguments } from './roster.js'

/** The deployer gains no power. On a chain without EIP-2537, nothing is sent. */
export async function deployCommittee(
  client: AccountClient,
  { group }: { group: Group },
): Promise<{ committee: Address; txHash: Hash }> {
  const data = encodeDeployData({
    abi: committeeAbi,
    bytecode: committeeBytecode,
    args: rosterArguments(group),
  })
  const { contractAddress, transactionHash } = await transact(client, { data }, committeeRefusals)
  return { committee: getAddress(contractAddress!), txHash: transactionHash }
}
