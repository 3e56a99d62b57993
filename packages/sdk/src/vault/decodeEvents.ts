import { decodeRecord, fromHex, type VaultRecord } from '@sotto/protocol/internal'
import { type Address, isAddressEqual, type Log, parseEventLogs } from 'viem'
import { vaultAbi } from '../abis/index.js'

/** What the vault published in these logs, such as a receipt's: all that the chain shows of a transaction. */
export function decodeEvents({ vault, logs }: { vault: Address; logs: Log[] }): VaultRecord[] {
  const own = logs.filter((log) => isAddressEqual(log.address, vault))
  return parseEventLogs({ abi: vaultAbi, eventName: 'Published', logs: own }).map(({ args }) =>
    decodeRecord(fromHex(args.record)),
  )
}
