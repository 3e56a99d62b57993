import { encodeAbiParameters, erc20Abi, numberToHex, pad, size, stringToHex } from 'viem'
import { expect, test } from 'vitest'
import { returning } from '../../support/contracts.fixture.js'
import { deployContract } from '../../support/deployContract.js'
import { startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()

/** A contract that gives `answer` to every call. */
async function answering(answer) {
  const token = pad(numberToHex(0x1000 + size(answer)), { size: 20 })
  await world.devnet.client.setCode({ address: token, bytecode: returning(answer) })
  return token
}

test.each([0, 6, 18, 24])(
  'reads %i decimals, and keeps control characters out of a symbol',
  async (decimals) => {
    const { address: token } = await deployContract(world.devnet.client, 'TestToken', [
      'Odd',
      'A\u001b[2J\u202eB',
      decimals,
    ])
    const found = await world.wallet().getToken({ token })
    expect(found).toMatchObject({ standard: 'erc20', decimals, symbol: expect.stringMatching(/^A.*B$/) })
    expect(found.symbol).not.toMatch(/[\p{Cc}\p{Cf}]/u)
  },
)

test('reads a symbol given as bytes32, and cuts a long one', async () => {
  const symbolOf = async (answer) =>
    (await world.wallet().getToken({ token: await answering(answer) })).symbol
  expect(await symbolOf(stringToHex('MKR', { size: 32 }))).toBe('MKR')
  expect((await symbolOf(encodeAbiParameters([{ type: 'string' }], ['X'.repeat(150)]))).length).toBeLessThan(
    34,
  )
})

test("does not take a node's failure for a token with no decimals", async () => {
  const failing = ({ method, params }) =>
    method === 'eth_call' && params[0].data === '0x313ce567'
      ? { error: { code: -32603, message: 'internal error' } }
      : undefined
  const { publicClient } = await startProxy(world.devnet.rpcUrl, failing)
  expect(await codeOf(world.wallet({ publicClient }).getToken({ token: world.token }))).toBe('RPC_FAILED')
})

test('moves a token with no symbol, no return value, a fee on transfer and an allowance that must pass through zero', async () => {
  const { client, vault, accounts } = world.devnet
  const odd = await deployContract(client, 'OddToken')
  const write = async (functionName, args) =>
    client.waitForTransactionReceipt({ hash: await client.writeContract({ ...odd, functionName, args }) })
  const [sotto, token] = [world.wallet(), odd.address]
  await write('mint', [client.account.address, 1000n])
  await write('approve', [vault, 1n])
  await write('setFee', [1000n])
  await write('setAnswer', [2])
  await write('setBlocked', [accounts[3].address])

  expect(await sotto.getToken({ token })).toMatchObject({ symbol: token.slice(0, 10), decimals: 0 })
  expect(await codeOf(sotto.deposit({ token, amount: 1000n, permit: true }))).toBe('INVALID_ARGUMENT')
  expect((await sotto.deposit({ token, amount: 1000n })).credited).toBe(900n)
  expect(await codeOf(sotto.withdraw({ token, amount: 'all', to: accounts[3].address }))).toBe(
    'CONTRACT_REVERTED',
  )
  await sotto.withdraw({ token, amount: 'all', to: accounts[2].address })
  expect(
    await client.readContract({
      address: token,
      abi: erc20Abi,
      functionName: 'balanceOf',
      args: [accounts[2].address],
    }),
  ).toBe(810n)
})
