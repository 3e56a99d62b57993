// Runs script/SetupAll.s.sol on a fresh chain and saves its transactions, for @sotto/sdk/testing to resend.
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import {
  RECORDING_FILE,
  type Recording,
  readRecording,
} from '../packages/sdk/dist/extensions/testing/recording.js'
import { findSources, ROOT } from './forgeOutput.js'

function hashSources(): string {
  const hash = createHash('sha256')
  for (const source of [
    'foundry.toml',
    'contracts/package.json',
    ...findSources('contracts'),
    ...findSources('script'),
  ])
    hash.update(`${source}\0`).update(readFileSync(join(ROOT, source)))
  return hash.digest('hex')
}

async function record(sources: string): Promise<Recording> {
  const { startDevnet } = await import('@sotto/sdk/testing')
  const { client, deployment, stop } = await startDevnet({ deploy: 'forge' })
  try {
    const transactions: Recording['transactions'] = []
    for (let blockNumber = 1n; blockNumber <= (await client.getBlockNumber()); blockNumber++) {
      const block = await client.getBlock({ blockNumber, includeTransactions: true })
      for (const { to, input, gas } of block.transactions)
        transactions.push({ to: to ?? undefined, data: input, gas: Number(gas) })
    }
    return { version: 1, sources, transactions, deployment }
  } finally {
    await stop()
  }
}

const sources = hashSources()
const saved = await readRecording().catch(() => undefined)
if (saved?.sources !== sources) {
  console.error("Recording the devnet's deployment")
  const path = fileURLToPath(RECORDING_FILE)
  const recording = await record(sources)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(`${path}.${process.pid}`, JSON.stringify(recording))
  renameSync(`${path}.${process.pid}`, path)
}
