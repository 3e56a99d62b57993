import { randomBytes } from 'node:crypto'
import { memoryStore, NATIVE } from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import { allow, audit, issue } from '@sotto/sdk/compliance'
import { concat, numberToHex, size, toHex } from 'viem'
import { expect, test } from 'vitest'
import { deployContract } from '../../support/deployContract.js'
import { startProxy } from '../../support/proxy.fixture.js'
import { useWorld } from '../../support/world.fixture.js'
import { accountOn, OUTSIDE, write } from './chain.fixture.js'

const world = useWorld()
const head = () => world.devnet.client.getBlockNumber({ cacheTime: 0 })

test('128 recipients with long memos go in transactions that Arbitrum takes, each once across a failure', async () => {
  const sizes = []
  const node = await startProxy(world.devnet.rpcUrl, ({ method, params }) => {
    if (method !== 'eth_sendRawTransaction') return undefined
    const isRefused = sizes.push(size(params[0])) === 2 || sizes.at(-1) > 95_000
    return isRefused ? { error: { code: -32000, message: 'oversized data' } } : undefined
  })
  const wallet = world.wallet({ client: accountOn(world.devnet, node) })
  const recipients = Array.from({ length: 128 }, (_, i) => ({ amount: 1n, memo: `${i}`.padEnd(900, '.') }))
  expect((await wallet.planDeposit({ token: NATIVE, recipients })).transactions).toBe(3)
  await expect(wallet.deposit({ token: NATIVE, recipients })).rejects.toMatchObject({
    code: 'RPC_FAILED',
    message: expect.stringMatching(/The first \d\d recipients have been paid/),
    facts: { txHashes: [expect.any(String)] },
  })
  expect((await wallet.deposit({ token: NATIVE, recipients })).credited).toBe(128n)
  expect((await wallet.getBalance({ token: NATIVE })).available).toBe(128n)
  expect(sizes).toHaveLength(4)
  expect((await wallet.planDeposit({ token: NATIVE, recipients })).warnings).toEqual([])
})

test('a deposit waits for a node that estimates, and counts nonces, one block behind the approval', async () => {
  const before = numberToHex(await head())
  let [sent, lagging] = [0, 2]
  const node = await startProxy(world.devnet.rpcUrl, ({ method, params }, forward) => {
    if (method === 'eth_sendRawTransaction') sent++
    const lags =
      sent === 1 &&
      ((method === 'eth_estimateGas' && lagging-- > 0) ||
        (method === 'eth_getTransactionCount' && params[1] === 'pending'))
    return lags ? forward({ method, params: [params[0], before] }) : undefined
  })
  const wallet = await world.funded([9n], { client: accountOn(world.devnet, node) })
  expect([await world.available(wallet), lagging < 0]).toEqual([9n, true])
})

test('a permit that the token refuses from an account with code gives way to an approval', async () => {
  const { client, accounts } = world.devnet
  const { address: token } = await deployContract(client, 'CheckedPermitToken')
  const { address, client: delegated } = accounts[3]
  await write(world.devnet, 'mint', [address, 50n], { abi: testTokenAbi, address: token })
  await client.setCode({ address, bytecode: concat(['0xef0100', OUTSIDE]) })
  const wallet = world.wallet({ client: delegated })
  expect((await wallet.deposit({ token, amount: 50n, permit: true })).credited).toBe(50n)
  expect(wallet.warnings).toHaveLength(1)
})

test('a wallet that answers with hashes that are never mined, as a Safe does, approves and deposits', async () => {
  let real
  const client = world.browserWallet({
    async eth_sendTransaction(call) {
      real = await world.devnet.client.request(call)
      return toHex(randomBytes(32))
    },
  })
  const deposited = await world
    .wallet({ client })
    .deposit({ token: world.token, amount: 4n, timeout: 30_000 })
  expect(deposited).toMatchObject({ txHash: real, credited: 4n })
})

test('an audit outlasts the states that a node keeps, and the next one carries on from it', async () => {
  const { client, bond, rpcUrl } = world.devnet
  const [issuer, to] = [world.wallet(), world.wallet().getAddress()]
  await allow(issuer, { token: bond.token, address: to })
  await issue(issuer, { token: bond.token, to, amount: 1000n })
  const starts = []
  const node = await startProxy(rpcUrl, async ({ method, params }) => {
    if (
      method === 'eth_getLogs' &&
      params[0].address === world.devnet.vault &&
      starts.push(BigInt(params[0].fromBlock)) === 1
    )
      await client.mine({ blocks: 130 })
    const isPruned =
      method === 'eth_call' && params[1]?.startsWith('0x') && (await head()) - BigInt(params[1]) > 128n
    return isPruned ? { error: { code: -32000, message: 'missing trie node' } } : undefined
  })
  const store = memoryStore()
  const run = () =>
    audit(world.wallet({ keys: undefined, publicClient: node.publicClient, store }), {
      token: bond.token,
      auditorSecrets: [bond.auditorSecret],
    })
  const reached = await head()
  expect(await run()).toMatchObject({ reconciled: true, entries: [{ amount: 1000n }] })

  const undo = await world.fork()
  await issue(issuer, { token: bond.token, to, amount: 5n })
  expect(await run()).toMatchObject({ reconciled: true, entries: [{ amount: 1000n }, { amount: 5n }] })
  expect(starts.at(-1)).toBeGreaterThan(reached)

  await undo()
  await issue(issuer, { token: bond.token, to, amount: 6n })
  expect(await run()).toMatchObject({ reconciled: true, entries: [{ amount: 1000n }, { amount: 6n }] })
})
