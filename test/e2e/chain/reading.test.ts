import { NATIVE } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { encodeErrorResult, encodeFunctionData, numberToHex, parseAbi } from 'viem'
import { expect, test } from 'vitest'
import { reverting } from '../../support/contracts.fixture.js'
import { onLogs, startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const token = '0x1000000000000000000000000000000000000001'
const refuse = (message) => ({ error: { code: -32000, message } })

async function through(answer, config) {
  return world.wallet({
    publicClient: (await startProxy(world.devnet.rpcUrl, answer)).publicClient,
    ...config,
  })
}

test('fetches no URL that a token names', async () => {
  const gateway = await startProxy(world.devnet.rpcUrl, () => ({ result: '0x' }))
  const lookup = encodeErrorResult({
    abi: parseAbi(['error OffchainLookup(address, string[], bytes, bytes4, bytes)']),
    args: [token, [gateway.url], '0x', '0x00000000', '0x'],
  })
  await world.devnet.client.setCode({ address: token, bytecode: reverting(lookup) })
  expect(await world.wallet().getToken({ token })).toMatchObject({ standard: 'erc20', decimals: 0 })
  expect(gateway.calls).toEqual([])
})

test.each([
  ['a bad jump', '0x5f56'],
  ['an endless loop', '0x5b5f56'],
  ['an empty stack', '0x01'],
])('reads a token that answers with %s as one with no symbol', async (_, bytecode) => {
  await world.devnet.client.setCode({ address: token, bytecode })
  expect((await (await through()).getToken({ token })).symbol).toBe(token.slice(0, 10))
})

test('a sync does not name the public account to the node', async () => {
  const senders = []
  const eth_call = (call) => senders.push(call.params[0].from) && world.devnet.client.request(call)
  await world.wallet({ client: world.browserWallet({ eth_call }) }).sync()
  expect(new Set(senders)).toEqual(new Set([undefined]))
})

test('notices a node that changes its chain after the first check', async () => {
  let chainId = 31337
  const sotto = await through(({ method }) =>
    method === 'eth_chainId' ? { result: numberToHex(chainId) } : undefined,
  )
  await sotto.sync()
  chainId = 1
  expect(await codeOf(sotto.sync())).toBe('WRONG_CHAIN')
})

test('refuses a vault that dates itself above the head, but waits for a node that lags', async () => {
  const { client, vault } = world.devnet
  const deployedAt = await client.readContract({ address: vault, abi: vaultAbi, functionName: 'deployedAt' })
  const behind = (times) => (call) =>
    call.method === 'eth_blockNumber' && times-- > 0 ? { result: numberToHex(deployedAt - 1n) } : undefined
  await expect(
    (await through(behind(Infinity))).deposit({ token: NATIVE, amount: 1n }),
  ).rejects.toMatchObject({
    code: 'NOT_A_VAULT',
    facts: { deployedAt },
  })
  expect(await codeOf((await through(behind(1))).sync())).toBe('no error')
})

test('asks again of a node that lacks the block that it has just shown', async () => {
  const { words } = await world.funded([5n])
  let refusals = 2
  const lagging = ({ method, params }) =>
    method === 'eth_call' && params[1] !== 'latest' && refusals-- > 0 ? refuse('header not found') : undefined
  expect(await world.available(await through(lagging, { words }))).toBe(5n)
})

test('orders the logs of a node that counts them within each transaction', async () => {
  const { words } = await world.funded([1n])
  await world.wallet({ words }).deposit({ token: world.token, amount: 2n })
  const inOneBlock = onLogs(async ({ to, logs }) => ({
    result: (await logs())
      .map((log, i) => ({
        ...log,
        blockNumber: numberToHex(to),
        transactionIndex: numberToHex(i),
        logIndex: '0x0',
      }))
      .reverse(),
  }))
  expect(await world.available(await through(inOneBlock, { words }))).toBe(3n)
})

test('anchors at a final block whose state the node has dropped', async () => {
  const { client } = world.devnet
  const { words } = await world.funded([50n])
  await world.funded([1n, 2n, 3n, 4n, 5n])
  await client.mine({ blocks: 2 })
  await world.funded([1n])
  const head = await client.getBlockNumber()
  let refusals = 0
  const forgetful = ({ method, params }) =>
    method === 'eth_call' && Number(params[1]) < head && ++refusals ? refuse('missing trie node') : undefined
  const sotto = await through(forgetful, { words, confirmations: 3 })
  const payments = [{ to: sotto.getAddress(), amount: 10n }]
  const unsigned = await sotto.prepareOperation({ token: world.token, payments, anchor: 'finalized' })
  const proved = await sotto.proveOperation(await sotto.signOperation(unsigned))
  expect(refusals).toBeGreaterThan(0)
  expect((await sotto.simulateOperation(proved)).gas).toBeGreaterThan(0n)
})

test('a diagnosis shows the changes of verifier that are pending', async () => {
  const { client, vault } = world.devnet
  const proposals = async () =>
    (await world.wallet({ keys: undefined }).diagnose()).find(({ name }) => name === 'proposals')
  const write = async (functionName, args) => {
    const data = encodeFunctionData({ abi: vaultAbi, functionName, args })
    await client.waitForTransactionReceipt({ hash: await client.sendTransaction({ to: vault, data }) })
  }
  expect(await proposals()).toEqual({
    name: 'proposals',
    ok: true,
    detail: 'No change of verifier is pending.',
  })
  const [{ verifier }] = await client.readContract({
    address: vault,
    abi: vaultAbi,
    functionName: 'circuits',
  })
  await write('proposeRetirement', [1])
  await world.pass(15 * 86_400)
  await write('proposeCircuit', [verifier])
  expect(await proposals()).toMatchObject({
    detail: expect.stringMatching(
      `retire .*circuit 1\\) at any time.* add the verifier ${verifier} .*7\\) in 336 h`,
    ),
    hint: expect.stringContaining('withdraw'),
  })
})
