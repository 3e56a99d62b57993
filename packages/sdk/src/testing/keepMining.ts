import { createClient, http } from 'viem'
import { getBlockNumber } from 'viem/actions'

const STALL_MS = 3000

/**
 * On a busy machine, forge can wait for ever on anvil for a transaction that one more block would confirm. This
 * mines that block whenever a chain that has begun stands still, until the function that it returns is called.
 */
export function keepMining(rpcUrl: string): () => void {
  const client = createClient({ transport: http(rpcUrl) })
  let last = 0n
  async function look(): Promise<void> {
    const block = await getBlockNumber(client, { cacheTime: 0 })
    if (block > 0n && block === last) await client.request({ method: 'evm_mine' } as never)
    last = block
  }
  const timer = setInterval(() => look().catch(() => undefined), STALL_MS)
  return () => clearInterval(timer)
}
