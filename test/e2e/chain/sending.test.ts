import { NATIVE, registerAddress } from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import { allow, issue } from '@sotto/sdk/compliance'
import { waitForSuccess } from '@sotto/sdk/internal'
import { depositThroughRelayer } from '@sotto/sdk/relayer'
import { createWalletClient, fallback, http } from 'viem'
import { expect, onTestFinished, test } from 'vitest'
import { gasLimitOf } from '../../../packages/sdk/src/vault/account/broadcast.js'
import { startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const coin = { token: NATIVE, amount: 5n }
const down = { error: { code: -32603, message: 'unavailable' }, status: 503 }
const coins = async (sotto) => (await sotto.getBalance({ token: NATIVE })).available

/** A wallet whose account reaches the chain through a proxy that behaves as `answer` says. */
async function through(answer) {
  const { rpcUrl, chain, client } = world.devnet
  const { url } = await startProxy(rpcUrl, answer)
  const transport = http(url, { retryCount: 0 })
  return world.wallet({ client: createWalletClient({ account: client.account, chain, transport }) })
}

const onSend = (answer) => (call, forward) =>
  call.method === 'eth_sendRawTransaction' ? answer(() => forward(call)) : undefined

async function stopMining() {
  const { client } = world.devnet
  await client.setAutomine(false)
  onTestFinished(() => client.setAutomine(true))
}

test.each([
  ['no answer', down],
  ['"already known"', { error: { code: -32000, message: 'already known' } }],
  ['"nonce too low"', { error: { code: -32000, message: 'nonce too low' } }],
])('a deposit that the node took succeeds, though it gave %s', async (_, reply) => {
  const sotto = await through(onSend((send) => send().then(() => reply)))
  expect((await sotto.deposit(coin)).credited).toBe(5n)
  expect(await coins(sotto)).toBe(5n)
})

test('a deposit that may have left names its hash, and one that was refused does not', async () => {
  await expect((await through(onSend(() => down))).deposit(coin)).rejects.toMatchObject({
    code: 'WAIT_TIMEOUT',
    facts: { txHash: expect.stringMatching(/^0x[\da-f]{64}$/) },
  })
  const underpriced = onSend(() => ({ error: { code: -32000, message: 'transaction underpriced' } }))
  expect(await codeOf((await through(underpriced)).deposit(coin))).toBe('RPC_FAILED')
})

test("does not take a later node's refusal to mean that the first took nothing", async () => {
  const { rpcUrl, chain, client } = world.devnet
  const replies = [down, { error: { code: -32000, message: 'Unauthorized' } }]
  const proxies = await Promise.all(
    replies.map((reply) =>
      startProxy(
        rpcUrl,
        onSend(() => reply),
      ),
    ),
  )
  const transport = fallback(
    proxies.map(({ url }) => http(url)),
    { retryCount: 0 },
  )
  const sotto = world.wallet({ client: createWalletClient({ account: client.account, chain, transport }) })
  expect(await codeOf(sotto.deposit(coin))).toBe('WAIT_TIMEOUT')
})

test('waits for the first node to show the receipt, since the next step asks that node', async () => {
  const { rpcUrl, client, chain } = world.devnet
  const hash = await client.sendTransaction({ to: client.account.address })
  let misses = 4
  const { url } = await startProxy(rpcUrl, ({ method }) =>
    method === 'eth_getTransactionReceipt' && misses-- > 0 ? { result: null } : undefined,
  )
  const lagging = createWalletClient({ chain, transport: http(url) })
  await client.waitForTransactionReceipt({ hash })
  await waitForSuccess([lagging, client], { hash, pollingInterval: 10 })
  expect(misses).toBeLessThan(0)
})

test('a wait outlasts a node that fails after the transaction was sent', async () => {
  let failures = 3
  const sotto = await through(({ method }) =>
    method === 'eth_getTransactionReceipt' && failures-- > 0 ? down : undefined,
  )
  expect((await sotto.deposit(coin)).credited).toBe(5n)
})

test('a cancelled wait names the transaction, though the wallet never answers', async () => {
  const [stop, txHash] = [new AbortController(), `0x${'1'.repeat(64)}`]
  const client = world.browserWallet({
    eth_sendTransaction: async () => txHash,
    eth_getTransactionReceipt: () => new Promise(() => stop.abort()),
  })
  await expect(world.wallet({ client }).deposit({ ...coin, signal: stop.signal })).rejects.toMatchObject({
    code: 'ABORTED',
    facts: { txHash },
  })
})

test.each([
  ['speeds up', ({ to, input, value, gas }) => ({ to, data: input, value, gas }), 'no error', 5n],
  ['cancels', ({ from }) => ({ to: from, gas: 21_000n }), 'TRANSACTION_FAILED', 0n],
])('follows a deposit that its sender %s', async (_, replace, outcome, balance) => {
  const { client } = world.devnet
  let seen
  const pending = new Promise((resolve) => {
    seen = resolve
  })
  const sotto = await through(async (call, forward) => {
    if (call.method !== 'eth_getTransactionByHash') return undefined
    const reply = await forward(call)
    seen(call.params[0])
    return reply
  })
  await stopMining()
  const depositing = codeOf(sotto.deposit(coin))
  const first = await client.getTransaction({ hash: await pending })
  const price = { maxFeePerGas: 2n * first.maxFeePerGas, maxPriorityFeePerGas: 2n * first.maxFeePerGas }
  await client.sendTransaction({ ...replace(first), nonce: first.nonce, ...price })
  await client.mine({ blocks: 1 })
  expect([await depositing, await coins(sotto)]).toEqual([outcome, balance])
})

test("does not take another's deposit under the wallet's hash for its own", async () => {
  const { txHash } = await world.wallet().deposit(coin)
  const client = world.browserWallet({ eth_sendTransaction: async () => txHash })
  await expect(world.wallet({ client }).deposit(coin)).rejects.toThrow('landed without the deposit')
})

test('sends nothing from a wallet on another network, even if its client names no chain', async () => {
  const sent = []
  const answers = { eth_chainId: async () => '0x1', eth_sendTransaction: async (call) => sent.push(call) }
  const client = world.browserWallet(answers, { chain: undefined })
  const sotto = world.wallet({ client, publicClient: world.devnet.client })
  expect([await codeOf(sotto.deposit(coin)), sent]).toEqual(['WRONG_CHAIN', []])
})

test("keeps a gas limit's margin within Ethereum's cap", () => {
  expect(gasLimitOf(1_000_000n, 100_000n)).toBe(1_100_000n)
  expect(gasLimitOf(16_000_000n, 1_600_000n)).toBe(2n ** 24n)
  expect(gasLimitOf(20_000_000n, 2_000_000n)).toBe(22_000_000n)
})

test('an issue whose deposit fails says that the tokens were minted', async () => {
  const { client, bond, vault } = world.devnet
  const to = world.wallet().getAddress()
  await allow(world.wallet(), { token: bond.token, address: to })
  const supply = () =>
    client.readContract({ address: bond.token, abi: testTokenAbi, functionName: 'totalSupply' })
  const before = await supply()
  const issuer = await through(({ method, params }) =>
    method === 'eth_estimateGas' && params[0].to.toLowerCase() === vault.toLowerCase() ? down : undefined,
  )
  await expect(issue(issuer, { token: bond.token, to, amount: 7n, mint: true })).rejects.toMatchObject({
    message: expect.stringContaining('The tokens were minted'),
    hint: expect.stringContaining('mints no more'),
    facts: { mintTxHash: expect.stringMatching(/^0x/) },
  })
  expect(await supply()).toBe(before + 7n)
})

test('a relayed deposit that is refused warns that the relayer still holds the order', async () => {
  const { deployment, accounts, tokens } = world.devnet
  const relayer = {
    quoteWork: async () => ({ fee: 0n, recipient: accounts[1].address }),
    call: () => Promise.reject(new Error('No.')),
  }
  const sotto = world.wallet({ contracts: deployment.contracts })
  await expect(
    depositThroughRelayer(sotto, { relayer, token: tokens.USD, amount: 5n }),
  ).rejects.toMatchObject({
    message: 'No.',
    hint: expect.stringContaining('may deposit twice'),
    facts: { deadline: expect.any(BigInt) },
  })
})

test("a registration needs no chain in its client, and explains a node's failure", async () => {
  const { rpcUrl, client, deployment } = world.devnet
  const parameters = { registry: deployment.contracts.AddressRegistry, address: world.wallet().getAddress() }
  const chainless = createWalletClient({ account: client.account.address, transport: http(rpcUrl) })
  const hash = await registerAddress(chainless, parameters)
  expect((await client.waitForTransactionReceipt({ hash })).status).toBe('success')
  expect(await codeOf(registerAddress((await through(() => down)).client, parameters))).toBe('RPC_FAILED')
})
