// What a list of 100,000 holders costs: its issuer to import, open again and change, and a wallet to read first.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { arithmetic, encodeAddress, pureArithmetic, randomBytes, randomField } from '@sotto/protocol/internal'
import { createSottoContext, keysFromSeed, type SottoContext } from '@sotto/sdk'
import { type ListEdit, planListUpdate, readListFile, sendListPlan, updateList } from '@sotto/sdk/compliance'
import { getPolicy } from '@sotto/sdk/internal'
import { levelStore } from '@sotto/sdk/node'
import { startDevnet } from '@sotto/sdk/testing'
import type { Hex } from 'viem'
import { nativeCore } from '../packages/prover/src/native/nativeCore.js'

const HOLDERS = Number(process.env.HOLDERS ?? 100_000)
const FIRST = 100
const SAMPLES = 9
const SAMPLE_HASHES = 8000

// A wallet never compiles the addon. SOTTO_FIELD or SOTTO_PROVER chooses another form.
await nativeCore()
const devnet = await startDevnet()
const { client, vault } = devnet
const { token } = devnet.bond
const folder = mkdtempSync(join(tmpdir(), 'sotto-list-'))
const open = (): SottoContext => createSottoContext({ client, vault, store: levelStore(folder) })

const encryptionKey = new Uint8Array(32).fill(9)
const newAddress = (): string =>
  encodeAddress({ diversifier: randomBytes(11), ownerKey: randomField(), encryptionKey })
const newEdit = (): ListEdit => ({ action: 'allow', address: newAddress() })

/** This process's own milliseconds, which leave out the node's. */
async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const before = process.cpuUsage()
  const result = await work()
  const { user, system } = process.cpuUsage(before)
  return [result, (user + system) / 1000]
}

async function gasOf(hashes: Hex[]): Promise<number> {
  const receipts = await Promise.all(hashes.map((hash) => client.getTransactionReceipt({ hash })))
  return receipts.reduce((sum, { gasUsed }) => sum + Number(gasUsed), 0)
}

async function oneChange(issuer: SottoContext): Promise<{ milliseconds: number; gas: number }> {
  const samples: { milliseconds: number; gas: number }[] = []
  while (samples.length < SAMPLES) {
    const [plan, milliseconds] = await timed(() => planListUpdate(issuer, { token, edits: [newEdit()] }))
    samples.push({ milliseconds, gas: await gasOf((await sendListPlan(issuer, plan)).txHashes) })
  }
  return samples.sort((a, b) => a.milliseconds - b.milliseconds)[SAMPLES >> 1]!
}

try {
  const issuer = open()
  await updateList(issuer, { token, edits: Array.from({ length: FIRST }, newEdit) })
  const small = await oneChange(issuer)

  const file = Array.from({ length: HOLDERS }, newAddress).join('\n')
  const [{ rows }, reading] = await timed(() => readListFile(file, { decimals: 2 }))
  const [plan, planning] = await timed(() => planListUpdate(issuer, { token, edits: rows }))
  const [{ txHashes }, sending] = await timed(() => sendListPlan(issuer, plan))
  const large = await oneChange(issuer)
  const [, reopening] = await timed(() => planListUpdate(open(), { token, edits: [newEdit()] }))
  const wallet = (): SottoContext =>
    createSottoContext({ client, vault, store: levelStore(folder), keys: keysFromSeed(Uint8Array.of(1)) })
  const [policy, firstReading] = await timed(() => getPolicy(wallet(), { token }))
  if (policy!.list.count() < HOLDERS) throw new Error('The wallet missed some of the list.')
  const [, laterReading] = await timed(() => getPolicy(wallet(), { token }))

  const words = Array.from({ length: 4 * SAMPLE_HASHES }, randomField)
  const [, sample] = await timed(() => pureArithmetic.poseidon(words, 4, 1))
  const [, coreSample] = await timed(() => arithmetic().poseidon(words, 4, 1))
  // A tree has a node for every three leaves.
  const scale = (HOLDERS * 4) / 3 / SAMPLE_HASHES
  const show = (milliseconds: number): string => `${milliseconds.toFixed(0)} ms`
  const compare = (milliseconds: number): string =>
    `${show(milliseconds)}, ${((sample * scale) / milliseconds).toFixed(1)} times faster`
  console.log(
    `A policy's list of ${HOLDERS.toLocaleString('en-US')} holders, in CPU time, on ${arithmetic().name}`,
  )
  console.log("Target: an import or a first reading 15 times faster than poseidon-lite's hashing alone.")
  console.log(`  poseidon-lite's hashing     ${show(sample * scale)}, from a sample`)
  console.log(`  The core's hashing          ${compare(coreSample * scale)}`)
  console.log(`  A wallet's first reading    ${compare(firstReading)}`)
  console.log(`  The same in a new process   ${show(laterReading)}`)
  console.log(`  Read the file               ${show(reading)}`)
  console.log(`  Import it                   ${compare(planning + sending)}`)
  console.log(`    of which, planning        ${compare(planning)}`)
  console.log(`    sending and reading back  ${show(sending)}`)
  console.log(
    `  Gas of the import           ${((await gasOf(txHashes)) / HOLDERS).toFixed(0)} a holder, in ${txHashes.length} transactions`,
  )
  console.log(`  One change to ${FIRST} holders   ${show(small.milliseconds)}; ${small.gas} gas`)
  console.log(`  One change to all of them   ${show(large.milliseconds)}; ${large.gas} gas`)
  console.log(`  The same in a new process   ${show(reopening)}`)
} finally {
  await devnet.stop()
  rmSync(folder, { recursive: true })
}
