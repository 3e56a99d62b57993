// The gas of whole transactions, made by the SDK with real proofs, on a tree of over 1,000 leaves.
import {
  addressAt,
  createMnemonic,
  createSottoClient,
  decodeEvents,
  keysFromMnemonic,
  toOperationArgument,
} from '@sotto/sdk'
import { testTokenAbi, vaultAbi } from '@sotto/sdk/abis'
import { allow } from '@sotto/sdk/compliance'
import { startDevnet } from '@sotto/sdk/testing'
import { type Address, type Hex, maxUint256 } from 'viem'
import { type Breakdown, breakDown, PARTS } from './gasBreakdown.js'

const SAMPLES = 32
const BATCH = 16
const NOTE = 1_000_000_000n
const AMOUNT = 1_234_567n

const devnet = await startDevnet()
const { client, vault, tokens } = devnet
const keys = keysFromMnemonic(createMnemonic())
const sotto = createSottoClient({ client, vault, keys })
const payee = addressAt(keysFromMnemonic(createMnemonic()))

/** Prints the mean of the transactions, divided by `per`, and returns it. */
async function report(name: string, hashes: Hex[], { per = 1, target = 0 } = {}): Promise<number> {
  const samples: Breakdown[] = []
  for (const hash of hashes) samples.push(await breakDown(devnet, hash))
  const mean = (part: keyof Breakdown): number =>
    Math.round(samples.reduce((sum, sample) => sum + sample[part], 0) / samples.length / per)
  const figures = [mean('total'), target, ...PARTS.map(mean)].map((gas) =>
    gas ? gas.toLocaleString('en') : '',
  )
  printRow(name, figures, target > 0 && mean('total') > target ? 'OVER TARGET' : '')
  return mean('total')
}

function printRow(name: string, cells: readonly string[], remark = ''): void {
  console.log(`${name.padEnd(40)}${cells.map((cell) => cell.padStart(9)).join('')}  ${remark}`.trimEnd())
}

async function sample(send: () => Promise<{ txHash: Hex }>): Promise<Hex[]> {
  const hashes: Hex[] = []
  while (hashes.length < SAMPLES) hashes.push((await send()).txHash)
  return hashes
}

async function approve(token: Address, amount: bigint): Promise<void> {
  const call = { address: token, abi: testTokenAbi, functionName: 'approve', args: [vault, amount] } as const
  await client.waitForTransactionReceipt({ hash: await client.writeContract(call) })
}

/** Also creates each asset, which only a token's first deposit pays for. */
async function fillTree(): Promise<void> {
  await approve(tokens.GOLD, maxUint256)
  const notes = Array.from({ length: 125 }, () => ({
    key: 1n,
    blinding: 0n,
    amount: 1n,
    ciphertext: '0x' as const,
  }))
  for (let i = 0; i < 9; i++) {
    const args = [{ standard: 1, token: tokens.GOLD, id: 0n }, notes] as const
    const hash = await client.writeContract({ address: vault, abi: vaultAbi, functionName: 'deposit', args })
    await client.waitForTransactionReceipt({ hash })
  }
  await allow(sotto, { token: tokens.BOND, address: [addressAt(keys), payee] })
  await sotto.deposit({ token: tokens.BOND, amount: NOTE })
  await sotto.deposit({ token: tokens.USD, amount: NOTE })
}

async function measureDeposits(): Promise<void> {
  const deposits = (token: Address): Promise<Hex[]> => sample(() => sotto.deposit({ token, amount: NOTE }))
  await report('Deposit, unlimited allowance', await deposits(tokens.GOLD), { target: 130_000 })
  await approve(tokens.GOLD, 0n)
  await report('Deposit, exact allowance', await deposits(tokens.GOLD), { target: 130_000 })
  await report('Deposit, exact allowance, with an engine', await deposits(tokens.USD))
}

async function measureBatches(atomic: boolean): Promise<void> {
  const hashes: Hex[] = []
  while (hashes.length < SAMPLES / BATCH) {
    // Each operation reserves up to two notes until the batch lands.
    await sotto.deposit({ token: tokens.GOLD, recipients: Array(2 * BATCH).fill({ amount: NOTE }) })
    const operations = []
    while (operations.length < BATCH) {
      const unsigned = await sotto.prepareOperation({
        token: tokens.GOLD,
        payments: [{ to: payee, amount: AMOUNT }],
      })
      const { operation } = await sotto.proveOperation(await sotto.signOperation(unsigned))
      operations.push(toOperationArgument(operation))
    }
    const args = [operations, atomic] as const
    const hash = await client.writeContract({
      address: vault,
      abi: vaultAbi,
      functionName: 'executeBatch',
      args,
    })
    const { logs } = await client.waitForTransactionReceipt({ hash })
    if (decodeEvents({ vault, logs })[0]?.operations.length !== BATCH)
      throw new Error('An operation was skipped.')
    hashes.push(hash)
  }
  const name = `Transfer in ${atomic ? 'an atomic' : 'a best-effort'} batch of ${BATCH}`
  await report(name, hashes, { per: BATCH, target: 175_000 })
}

async function measureOperations(): Promise<void> {
  const transfers = (token: Address): Promise<Hex[]> =>
    sample(() => sotto.transfer({ token, to: payee, amount: AMOUNT }))
  const open = await report('Transfer', await transfers(tokens.GOLD), { target: 385_000 })
  await report('Regulated transfer', await transfers(tokens.BOND), { target: Math.floor(open * 1.15) })
  await measureBatches(true)
  await measureBatches(false)

  const withdrawal = { token: tokens.GOLD, to: client.account.address, amount: AMOUNT }
  await report('Withdrawal, with change', await sample(() => sotto.withdraw(withdrawal)))

  const payments = Array.from({ length: 15 }, () => ({ to: payee, amount: AMOUNT }))
  const splits = await sample(() => sotto.spend({ token: tokens.GOLD, payments }))
  await report('Full split, each of 16 notes', splits, { per: 16, target: 37_000 })
  await report('Full split, each of 15 payees', splits, { per: 15 })
}

try {
  await fillTree()
  const [size] = await client.readContract({ address: vault, abi: vaultAbi, functionName: 'state' })
  console.log(`Gas, mean of ${SAMPLES}, from a tree of ${size} leaves`)
  printRow('', ['total', 'target', ...PARTS])
  await measureDeposits()
  await measureOperations()
} finally {
  await devnet.stop()
}
