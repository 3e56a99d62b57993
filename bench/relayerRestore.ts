// A wallet is restored through the indexer, and through RPC providers that limit the range of eth_getLogs.
import { setTimeout as sleep } from 'node:timers/promises'
import { NATIVE } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { indexerSource } from '@sotto/sdk/relayer'
import { createPublicClient, http } from 'viem'
import { spawnInstance } from '../test/e2e/relayer/instance.fixture.js'
import { apiAt, openPool, until } from '../test/e2e/relayer/pool.fixture.js'
import { rpcProxy, serve } from '../test/e2e/relayer/proxies.fixture.js'

const RECORDS = 200
const NOTES_EACH = 10
const BLOCKS_APART = 25
/** Added to every request, to the indexer and to the node alike. */
const ROUND_TRIP_MS = 50

const pool = await openPool()
const { vault, client } = pool
const [owner, stranger] = [pool.wallet(), pool.wallet()]
const { token, notes, total } = await stranger.prepareDeposit({
  token: NATIVE,
  recipients: Array(NOTES_EACH).fill({ amount: 1n }),
})
for (let i = 0; i < RECORDS; i++) {
  await client.writeContract({
    abi: vaultAbi,
    address: vault,
    functionName: 'deposit',
    args: [token, notes],
    value: total,
    gas: 2_000_000n,
  })
  await client.mine({ blocks: BLOCKS_APART - 1 })
}
await pool.fund(owner, [7n], NATIVE)
const instance = await spawnInstance({
  rpcUrl: pool.rpcUrl,
  privateKey: pool.accounts[1]!.privateKey,
  vault,
  databaseUrl: process.env.SOTTO_TEST_DATABASE_URL,
})
await until(async () => (await apiAt(instance.url).ask('/v1/stats')).notes === RECORDS * NOTES_EACH + 1, 300)

let pages = 0
const distant = await serve(async (request, response) => {
  pages++
  await sleep(ROUND_TRIP_MS)
  response.end(new Uint8Array(await (await fetch(instance.url + request.url)).arrayBuffer()))
})
const node = await rpcProxy(pool.rpcUrl)

async function restore(
  range: number,
  throughIndexer: boolean,
): Promise<{ seconds: number; requests: number }> {
  node.meddle = async ({ method, params }) => {
    await sleep(ROUND_TRIP_MS)
    const { fromBlock, toBlock } = (params?.[0] ?? {}) as { fromBlock: string; toBlock: string }
    const isTooWide = method === 'eth_getLogs' && Number(toBlock) - Number(fromBlock) >= range
    return isTooWide ? { error: { code: -32602, message: 'range too wide' } } : undefined
  }
  const source = throughIndexer ? indexerSource(distant) : undefined
  const wallet = pool.wallet({
    keys: owner.keys,
    client: createPublicClient({ transport: http(node.url) }),
    source,
  })
  const [start, before] = [performance.now(), node.calls.length + pages]
  if ((await wallet.getBalance({ token: NATIVE })).available !== 7n) throw new Error('The restore is wrong')
  return { seconds: (performance.now() - start) / 1000, requests: node.calls.length + pages - before }
}

await restore(10, true)
const indexer = await restore(10, true)
const rows = { indexer } as Record<string, typeof indexer>
for (const range of [10, 100, 2000]) rows[`RPC, ${range} blocks a request`] = await restore(range, false)

console.log(
  `Restoring from ${RECORDS * NOTES_EACH} notes in ${RECORDS * BLOCKS_APART} blocks, with ${ROUND_TRIP_MS} ms added to each request.`,
)
console.table(
  Object.entries(rows).map(([through, { seconds, requests }]) => ({
    through,
    requests,
    seconds: Number(seconds.toFixed(2)),
    'of indexer': Number((seconds / indexer.seconds).toFixed(1)),
  })),
)
for (const server of [distant, node]) server.stop()
await instance.kill()
await pool.stop()
