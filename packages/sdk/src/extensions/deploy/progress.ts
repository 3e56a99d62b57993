import { type Address, type Client, type Hex, sha256, stringToBytes, zeroAddress } from 'viem'
import { getBlock } from 'viem/actions'
import type { Store } from '../../ports/store.js'
import { assertReadable, openRows } from '../../wallet/rows.js'

/** One nonce that was set aside for a step. It is saved before anything is signed, and it fixes the address. */
export type Attempt = {
  name: string
  /** Of the bytecode and its arguments. */
  hash: Hex
  nonce: number
  txHash?: Hex
  /** Set once its contract has been seen. Its roles may change hands after that. */
  isSeen?: boolean
}

type ProgressRow = { version: 1; attempts: Attempt[] }

/** Runs `work` alone on a deployment's attempts, and saves whatever it changes in them before it returns. */
export type WithAttempts = <T>(work: (attempts: Attempt[]) => Promise<T>) => Promise<T>

type Identity = { chainId: number; isLocal: boolean; account: Address; name: string }

export async function openProgress(
  node: Client,
  store: Store,
  { chainId, isLocal, account, name }: Identity,
): Promise<WithAttempts> {
  // Local chains share their ids, and start again from nothing.
  const genesis = isLocal ? (await getBlock(node, { blockNumber: 0n })).hash : ''
  const key = `deployments/${sha256(stringToBytes(JSON.stringify([genesis, account, name]))).slice(2, 34)}`
  return (work) =>
    store.exclusive(async (database) => {
      const rows = await openRows(database, { chainId, vault: zeroAddress })
      const { attempts = [] } = assertReadable('deployment', await rows.get<ProgressRow>(key), 1) ?? {}
      const before = JSON.stringify(attempts)
      const result = await work(attempts)
      if (JSON.stringify(attempts) !== before)
        await rows.write(new Map([[key, { version: 1, attempts } satisfies ProgressRow]]), { durable: true })
      return result
    })
}
