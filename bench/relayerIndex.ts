// The indexer takes in a synthetic pool of two-note transfers, and serves it back: the figures that size a large one.
import { randomBytes } from 'node:crypto'
import { startRelayer } from '@sotto/relayer'
import { keysFromSeed, type SourceEvent } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { indexerSource } from '@sotto/sdk/relayer'
import {
  createClient,
  custom,
  encodeAbiParameters,
  getAbiItem,
  type Hex,
  pad,
  toFunctionSelector,
  toHex,
} from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { apiAt, freshAddress, until } from '../test/e2e/relayer/pool.fixture.js'
import { syntheticVault } from './sync/syntheticVault.js'

const NOTES = Number(process.env.NOTES ?? 200_000)
const MOST_LOGS = 10_000
const databaseUrl = process.env.SOTTO_TEST_DATABASE_URL
const ENGINE_OF = toFunctionSelector(getAbiItem({ abi: vaultAbi, name: 'engineOf' }))

const synthetic = syntheticVault(keysFromSeed(randomBytes(64)), NOTES)
const range = { vault: freshAddress(), fromBlock: 0n, toBlock: BigInt(NOTES / 2 + 1) }
const events: SourceEvent[] = []
for await (const page of synthetic.source.records(range)) events.push(...page.events)
const logs = events.map(({ blockNumber, txHash, data }) => ({
  blockNumber: toHex(blockNumber),
  transactionHash: txHash,
  logIndex: '0x0',
  data: encodeAbiParameters([{ type: 'bytes' }], [`0x${Buffer.from(data).toString('hex')}`]),
}))

let start = 0
async function request(asked: { method: string; params?: Record<string, Hex>[] }): Promise<unknown> {
  const { data, fromBlock, toBlock } = asked.params?.[0] ?? {}
  if (asked.method === 'eth_getLogs') {
    start ||= performance.now()
    const found = logs.slice(Math.max(0, Number(fromBlock) - 2), Number(toBlock) - 1)
    return found.length > MOST_LOGS ? Promise.reject(new Error('too many results')) : found
  }
  if (data?.startsWith(ENGINE_OF)) return pad('0x')
  return /Balance|gasPrice/.test(asked.method) ? '0x0' : synthetic.client.request(asked as never)
}

const client = createClient({
  account: privateKeyToAccount(generatePrivateKey()),
  transport: custom({ request }),
})
const relayer = await startRelayer({ client, vault: range.vault, databaseUrl, requestsPerSecond: 100_000 })
const api = apiAt(relayer.url)
await until(async () => (await api.ask('/v1/stats')).notes === NOTES, 3600)
const indexing = (performance.now() - start) / 1000

start = performance.now()
let [served, bytes] = [0, 0]
for await (const page of indexerSource(relayer).records(range)) {
  served += page.events.length
  bytes += page.events.reduce((sum, { data }) => sum + 44 + data.length, 0)
}
if (served !== events.length) throw new Error(`Only ${served} of ${events.length} records were served`)
const serving = (performance.now() - start) / 1000

console.log(`Indexing on ${databaseUrl ? 'PostgreSQL' : 'PGlite'}, from a node that answers at once.`)
console.table([
  {
    notes: NOTES,
    'indexed notes/s': Math.round(NOTES / indexing),
    'served notes/s': Math.round(NOTES / serving),
    'database bytes a note': Math.round((await api.metric('database_bytes')) / NOTES),
    'page bytes a note': Math.round(bytes / NOTES),
  },
])
await relayer.stop()
