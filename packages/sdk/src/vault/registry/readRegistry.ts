import type { TaskOptions } from '@sotto/protocol'
import type { Address, Client } from 'viem'
import { addressRegistryAbi as abi } from '../../abis/index.js'
import { readWith } from '../askNodes.js'
import { errors } from './errors.js'

export type ReadRegistryParameters = TaskOptions & {
  registry: Address
  accounts: readonly Address[]
  /** `whole`, the default, reads every entry, so the node learns nothing. `direct` names each account to it. */
  lookup?: 'whole' | 'direct' | undefined
}

// A page costs about 4 million gas, well within what nodes allow a call.
const PAGE_SIZE = 250n
const MAX_ENTRIES = 100_000n

/** What each of `accounts`, given with its checksum, has registered. The text is a stranger's, and unchecked. */
export async function readRegistry(
  client: Client,
  parameters: ReadRegistryParameters,
): Promise<Map<Address, string>> {
  const { registry: address, lookup, onProgress, signal } = parameters
  const wanted = new Set(parameters.accounts)
  const found = new Map<Address, string>()
  const report = (done: number, total: number): void => {
    signal?.throwIfAborted()
    onProgress?.({ step: 'registry', message: 'Reading the address registry', done, total })
  }

  if (lookup === 'direct') {
    for (const [index, account] of [...wanted].entries()) {
      report(index, wanted.size)
      const text = await readWith(client, { address, abi, functionName: 'addressOf', args: [account] })
      if (text !== '') found.set(account, text)
    }
    return found
  }

  const size = await readWith(client, { address, abi, functionName: 'size' })
  if (size > MAX_ENTRIES)
    throw errors.REGISTRY_TOO_LARGE(
      `The registry has ${size} entries, and at most ${MAX_ENTRIES} are read.`,
      { size },
    )
  // Every page is read even after the last match, since stopping early would point at it.
  for (let start = 0n; start < size; start += PAGE_SIZE) {
    report(Number(start), Number(size))
    const page = await readWith(client, {
      address,
      abi,
      functionName: 'entries',
      args: [start, PAGE_SIZE],
    })
    for (const { account, sottoAddress } of page) {
      if (sottoAddress !== '' && wanted.has(account)) found.set(account, sottoAddress)
    }
  }
  return found
}
