// What anyone may send once its 24 hours are over.
import { type Address, encodeFunctionData, type Hash, type Hex, isAddressEqual, parseEventLogs } from 'viem'
import { committeeAbi as abi } from '../../../abis/index.js'
import { type AccountClient, transact } from '../../../vault/account/transact.js'
import { committeeRefusals } from './refusals.js'

/** Starts the pending key's epoch. `lagging` names any adopted engine that failed to take the key. */
export async function activateKey(
  client: AccountClient,
  { committee }: { committee: Address },
): Promise<{ txHash: Hash; lagging: Address[] }> {
  const data = encodeFunctionData({ abi, functionName: 'activateKey' })
  const receipt = await transact(client, { to: committee, data }, committeeRefusals)
  const logs = receipt.logs.filter(({ address }) => isAddressEqual(address, committee))
  const lagging = parseEventLogs({ abi, eventName: 'EngineLagging', logs }).map(({ args }) => args.engine)
  return { txHash: receipt.transactionHash, lagging }
}

export async function runScheduledCall(
  client: AccountClient,
  { committee, target, data }: { committee: Address; target: Address; data: Hex },
): Promise<{ txHash: Hash }> {
  const call = {
    to: committee,
    data: encodeFunctionData({ abi, functionName: 'runCall', args: [target, data] }),
  }
  const receipt = await transact(client, call, committeeRefusals)
  return { txHash: receipt.transactionHash }
}
