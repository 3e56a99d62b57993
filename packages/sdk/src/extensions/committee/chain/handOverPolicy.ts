import { type Address, encodeFunctionData, type Hash } from 'viem'
import { policyEngineAbi as abi } from '../../../abis/index.js'
import { type AccountClient, transact } from '../../../vault/account/transact.js'
import { getCommittee } from './getCommittee.js'
import { committeeRefusals } from './refusals.js'

export type HandOverPolicyParameters = {
  engine: Address
  committee: Address
  /** Gives the committee the list and the auditor key only. The issuer's one key can then take both back. */
  keepOwnership?: boolean
}

/** The issuer's half of a hand-over. The committee completes it with an `adopt` proposal. */
export async function handOverPolicy(
  client: AccountClient,
  parameters: HandOverPolicyParameters,
): Promise<{ txHashes: Hash[] }> {
  const { engine, committee, keepOwnership } = parameters
  await getCommittee(client, { committee })
  const calls = keepOwnership
    ? (['setAuditorKeySource', 'setListUpdater'] as const)
    : (['transferOwnership'] as const)
  const txHashes: Hash[] = []
  for (const functionName of calls) {
    const data = encodeFunctionData({ abi, functionName, args: [committee] })
    txHashes.push((await transact(client, { to: engine, data }, committeeRefusals)).transactionHash)
  }
  return { txHashes }
}
