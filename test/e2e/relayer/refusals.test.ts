import { signRegistration, toOperationArgument } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { registerThroughRelayer } from '@sotto/sdk/relayer'
import { concat, createWalletClient, encodeErrorResult, encodeFunctionData, http, slice } from 'viem'
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { drain, freshAddress, GOLD, openPool, type Pool, prove, until, type Wallet } from './pool.fixture.js'
import { type Meddle, rpcProxy } from './proxies.fixture.js'

// A contract's refusal does not always mean what it says.

const REVERT = 1
let pool: Pool
let rpc: Awaited<ReturnType<typeof rpcProxy>>
let relayer: Awaited<ReturnType<Pool['relayer']>>
let payer: Wallet
let forwarder: Awaited<ReturnType<typeof deployContract>>

const mine = () => pool.client.mine({ blocks: 1 })
const holdQueue: Meddle = ({ method }) => (method === 'eth_getTransactionCount' ? 'hang up' : undefined)
const withdrawal = () =>
  prove(payer, { token: pool.tokens.GOLD, payouts: [{ to: freshAddress(), amount: GOLD }] })
const isPooled = async () => (await pool.client.getTxpoolStatus()).pending > 0

/** Waits until the relayer has tried a call again and acted on the answer, which its next attempt shows. */
async function estimatedAgain() {
  const from = rpc.calls.length
  await until(async () => rpc.calls.slice(from).filter((method) => method === 'eth_estimateGas').length > 1)
}

async function forwardedCall() {
  const { operation } = await withdrawal()
  const args = [pool.vault, toOperationArgument(operation)]
  return {
    to: forwarder.address,
    data: encodeFunctionData({ abi: forwarder.abi, functionName: 'forward', args }),
  }
}

/** Has the token revert with one of the vault's errors, until the test ends. */
async function imitate(errorName: 'AlreadySpent' | 'Expired' | 'Paused') {
  const address = pool.tokens.GOLD
  const bytecode = (await pool.reader.getCode({ address }))!
  onTestFinished(() => pool.client.setCode({ address, bytecode }))
  const selector = slice(encodeErrorResult({ abi: vaultAbi, errorName, args: [0n] } as never), 0, 4)
  await pool.client.setCode({ address, bytecode: concat(['0x63', selector, '0x5f526024601cfd']) })
}

beforeAll(async () => {
  pool = await openPool()
  rpc = await rpcProxy(pool.rpcUrl)
  forwarder = await deployContract(pool.client, 'Forwarder')
  relayer = await pool.relayer({
    client: createWalletClient({ account: pool.accounts[1]!.account, transport: http(rpc.url) }),
    customAdapters: [forwarder],
    prices: { [pool.tokens.GOLD]: '0' },
    confirmations: 2,
    repriceSeconds: 3,
    handOverSeconds: 3,
    batchWindowMs: 0,
  })
  payer = pool.wallet({ submitter: relayer.submitter })
  await pool.fund(payer, Array(20).fill(2n * GOLD))
})
afterEach(async () => {
  rpc.meddle = undefined
  await pool.client.setAutomine(true)
  await drain(pool, relayer)
})
afterAll(async () => {
  await relayer?.stop()
  rpc?.stop()
  await pool?.stop()
})

const FALSE_CLAIM = {
  state: 'failed',
  reason: { code: 'CONTRACT_REVERTED', message: expect.stringContaining('the vault does not confirm') },
}

test.each(['AlreadySpent', 'Expired', 'Paused'] as const)(
  "fails, and then refuses, an operation whose token imitates the vault's %s",
  async (errorName) => {
    const proved = await withdrawal()
    rpc.meddle = holdQueue
    const { id } = await relayer.submit(proved)
    await imitate(errorName)
    rpc.meddle = undefined
    expect(await relayer.reaches(id, 'failed', 'landed')).toMatchObject(FALSE_CLAIM)
    expect((await relayer.submit(proved)).error).toMatchObject(FALSE_CLAIM.reason)
  },
)

test('does not pay again for an operation whose token imitates the vault only on chain', async () => {
  const proved = await withdrawal()
  const [address, bytecode] = [pool.tokens.GOLD, (await pool.reader.getCode({ address: pool.tokens.GOLD }))!]
  await pool.client.setAutomine(false)
  const { id } = await relayer.submit(proved)
  await until(isPooled)
  rpc.meddle = holdQueue
  await imitate('AlreadySpent')
  await pool.client.mine({ blocks: 2 })
  await pool.client.setCode({ address, bytecode })
  rpc.meddle = undefined
  expect(await relayer.reaches(id, 'failed')).toMatchObject(FALSE_CLAIM)
  expect((await relayer.submit(proved)).code).toBe('NOTE_PENDING')
})

test('does not fail an operation that an adapter refuses once another has landed it', async () => {
  const call = await forwardedCall()
  rpc.meddle = holdQueue
  const { id } = await relayer.ask('/v1/operations', { call })
  const { operations } = await relayer.ask('/v1/stats')
  const setFault = (fault: number) =>
    encodeFunctionData({ abi: forwarder.abi, functionName: 'setFault', args: [fault] })
  await pool.client.setAutomine(false)
  for (const data of [call.data, setFault(REVERT)])
    await pool.client.sendTransaction({ to: call.to, data, gas: 1_000_000n })
  await mine()
  onTestFinished(async () => void (await pool.client.sendTransaction({ to: call.to, data: setFault(0) })))
  await until(async () => (await relayer.ask('/v1/stats')).operations > operations)
  rpc.meddle = undefined
  await estimatedAgain()
  await mine()
  expect((await relayer.reaches(id, 'landed', 'failed')).state).toBe('landed')
})

test('does not fail a call that it had given up on, and that is mined after all', async () => {
  const signed = await signRegistration(pool.client, {
    registry: pool.deployment.contracts.AddressRegistry!,
    address: payer.address,
  })
  const cancelled = () => relayer.metric('transactions_total{event="cancelled"}')
  const before = await cancelled()
  await pool.client.setAutomine(false)
  let sends = 0
  rpc.meddle = ({ method }) => (method === 'eth_sendRawTransaction' && ++sends > 1 ? 'hang up' : undefined)
  const landing = registerThroughRelayer(relayer.submitter, signed).catch((error) => error)
  await until(async () => (await cancelled()) > before)
  await mine()
  const blockNumber = await pool.reader.getBlockNumber()
  await estimatedAgain()
  expect((await relayer.ask('/v1/stats')).pending).toBe(1)
  await mine()
  expect(await landing).toMatchObject({ blockNumber })
})

test("does not fail an operation because another's call had the vault skip a copy of it", async () => {
  const [call, proved] = [await forwardedCall(), await withdrawal()]
  const copy = toOperationArgument({
    ...proved.operation,
    joinsplits: proved.operation.joinsplits.map((joinsplit) => ({ ...joinsplit, circuitHash: 1n })),
  })
  const batch = encodeFunctionData({ abi: vaultAbi, functionName: 'executeBatch', args: [[copy], false] })
  await pool.client.writeContract({ ...forwarder, functionName: 'setCall', args: [pool.vault, batch] })
  onTestFinished(
    async () => void (await pool.client.writeContract({ ...forwarder, functionName: 'setFault', args: [0] })),
  )
  const mined = () => relayer.metric('transactions_total{event="mined"}')
  const before = await mined()
  await pool.client.setAutomine(false)
  await relayer.ask('/v1/operations', { call })
  await until(isPooled)
  rpc.meddle = ({ method }) => (method === 'eth_sendRawTransaction' ? 'hang up' : undefined)
  await mine()
  const { id } = await relayer.submit(proved)
  await mine()
  await until(async () => (await mined()) > before)
  expect(['queued', 'sent']).toContain((await relayer.ask(`/v1/operations/${id}`)).state)
})

test('keeps an operation through a pause, even one that ends as it is checked', async () => {
  const [proved, another] = [await withdrawal(), await withdrawal()]
  const vault = { address: pool.vault, abi: vaultAbi }
  // For a minute after a pause, the relayer believes whatever says that the vault is paused.
  onTestFinished(async () => {
    await pool.client.increaseTime({ seconds: 61 })
    await mine()
  })
  rpc.meddle = holdQueue
  const { id } = await relayer.submit(proved)
  await pool.client.writeContract({ ...vault, functionName: 'pause', args: [3600] })
  expect((await relayer.submit(another)).code).toBe('VAULT_PAUSED')
  const check = encodeFunctionData({ ...vault, functionName: 'pausedUntil' })
  let unpaused: Promise<unknown> | undefined
  rpc.meddle = async ({ params }) => {
    if (JSON.stringify(params ?? []).includes(check))
      await (unpaused ??= pool.client.writeContract({ ...vault, functionName: 'unpause' }).then(mine))
    return undefined
  }
  await until(async () => unpaused !== undefined)
  await pool.client.setIntervalMining({ interval: 1 })
  expect((await relayer.reaches(id, 'landed', 'failed')).state).toBe('landed')
})
