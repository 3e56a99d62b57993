import { createTestClient, http } from 'viem'

const INTERVAL_MS = 500

/**
 * On a busy machine anvil can leave a transaction in its pool, and forge then waits for ever. This mines whatever
 * it finds there, until the function that it returns is called.
 */
export function keepMining(rpcUrl: string): () => void {
  const client = createTestClient({ mode: 'anvil', transport: http(rpcUrl) })
  async function look(): Promise<void> {
    if ((await client.getTxpoolStatus()).pending > 0) await client.mine({ blocks: 1 })
  }
  const timer = setInterval(() => look().catch(() => undefined), INTERVAL_MS)
  return () => clearInterval(timer)
}
