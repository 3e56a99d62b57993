// One relayer, in a process of its own, is offered real transfers at a steady rate and then at ten times it.
import { setTimeout as sleep } from 'node:timers/promises'
import { type ProvedOperation, toOperationArgument } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { spawnInstance } from '../test/e2e/relayer/instance.fixture.js'
import { apiAt, GOLD, openPool, prove, until } from '../test/e2e/relayer/pool.fixture.js'

const LOAD = Number(process.env.LOAD ?? 3)
const SECONDS = Number(process.env.SECONDS_OF_LOAD ?? 6)
const WARM_UP = 4
const BATCH = 16
const databaseUrl = process.env.SOTTO_TEST_DATABASE_URL

const pool = await openPool()
const { vault, reader, client } = pool
const instance = await spawnInstance({
  rpcUrl: pool.rpcUrl,
  privateKey: pool.accounts[1]!.privateKey,
  vault,
  databaseUrl,
  batchWindowMs: 1000,
  quoteSeconds: 3600,
  requestsPerSecond: 100_000,
})
const api = apiAt(instance.url)

const total = WARM_UP + 11 * LOAD * SECONDS
console.error(`Proving ${total} transfers`)
const operations: ProvedOperation[] = []
while (operations.length < total) {
  const payer = pool.wallet({
    submitter: relayerSubmitter(instance),
    birthday: await reader.getBlockNumber(),
  })
  const count = Math.min(32, total - operations.length)
  await pool.fund(payer, Array(2 * count).fill(10n * GOLD))
  const transfer = {
    token: pool.tokens.GOLD,
    payments: [{ to: payer.address, amount: GOLD }],
    validFor: 7200,
  }
  operations.push(...(await Promise.all(Array.from({ length: count }, () => prove(payer, transfer)))))
}

const percentile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1]!

async function timed(work: Promise<unknown>, since = performance.now()): Promise<number> {
  await work
  return performance.now() - since
}

const batchOf = (count: number) =>
  ({
    abi: vaultAbi,
    address: vault,
    functionName: 'executeBatch',
    args: [operations.slice(-count).map(({ operation }) => toOperationArgument(operation)), true],
  }) as const
const aloneGas = Number(await reader.estimateContractGas(batchOf(1)))
const batchGas = Number(await reader.estimateContractGas(batchOf(BATCH))) / BATCH
const simulations: number[] = []
while (simulations.length < 15) simulations.push(await timed(reader.simulateContract(batchOf(1))))
const simulation = percentile(simulations, 0.5)

async function offer(perSecond: number, count: number): Promise<object> {
  const fromBlock = (await reader.getBlockNumber()) + 1n
  const start = performance.now()
  // Each is timed from when it was due, so a relayer that falls behind cannot slow the offers down.
  const latencies = await Promise.all(
    operations.splice(0, count).map(async (proved, i) => {
      const due = start + (1000 * i) / perSecond
      await sleep(due - performance.now())
      const answer = await api.submit(proved)
      if (answer.status !== 200) throw new Error(answer.error.message)
      return performance.now() - due
    }),
  )
  const seconds = Math.max((performance.now() - start) / 1000, count / perSecond)
  const resident = await api.metric('resident_bytes')
  await until(async () => (await api.ask('/v1/stats')).pending === 0, 300)
  const logs = await reader.getLogs({ address: vault, fromBlock })
  const receipts = await Promise.all(
    [...new Set(logs.map((log) => log.transactionHash))].map((hash) =>
      reader.getTransactionReceipt({ hash }),
    ),
  )
  const gas = receipts.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0) / count
  return {
    'offered/s': perSecond,
    'accepted/s': Number((count / seconds).toFixed(1)),
    ...Object.fromEntries([50, 95, 99].map((p) => [`p${p} ms`, Math.round(percentile(latencies, p / 100))])),
    'p50 / simulation': Number((percentile(latencies, 0.5) / simulation).toFixed(1)),
    'resident MB': Math.round(resident / 2 ** 20),
    'a batch': Number((count / receipts.length).toFixed(1)),
    'gas each': Math.round(gas),
    'of batch figure': Number((gas / batchGas).toFixed(2)),
  }
}

await client.setAutomine(false)
await client.setIntervalMining({ interval: 2 })
await offer(LOAD, WARM_UP)
const rows = [await offer(LOAD, LOAD * SECONDS), await offer(10 * LOAD, 10 * LOAD * SECONDS)]
const landed = await api.metric('ended_total{state="landed"}')
if (landed !== total) throw new Error(`Only ${landed} of ${total} landed`)

console.log(
  `One relayer on ${databaseUrl ? 'PostgreSQL' : 'PGlite'}, with blocks of 2 s. Each transfer has a fee note.`,
)
console.log(
  `Sent directly, one costs ${aloneGas} gas, and ${Math.round(batchGas)} in a batch of ${BATCH}: the batch figure.`,
)
console.log(
  `The node simulates one in ${simulation.toFixed(1)} ms. Target: gas under load within 15% of the batch figure.`,
)
console.table(rows)
await instance.kill()
await pool.stop()
