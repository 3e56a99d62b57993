import { explainError } from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { encodeErrorResult, toFunctionSelector } from 'viem'
import { expect, test } from 'vitest'
import { reverting } from '../../support/contracts.fixture.js'
import { startProxy } from '../../support/proxy.fixture.js'
import { codeOf, useWorld } from '../../support/world.fixture.js'

const world = useWorld()
const data = encodeErrorResult({ abi: vaultAbi, errorName: 'AlreadySpent', args: [5n] })
const unfounded = { code: 'CONTRACT_REVERTED', message: expect.stringContaining('all its notes unspent') }

test("does not believe a token that refuses with the vault's AlreadySpent", async () => {
  const { client, tokens, accounts } = world.devnet
  const [sotto, token] = [world.wallet(), tokens.USD]
  await sotto.deposit({ token, amount: 50n })
  await client.setCode({ address: token, bytecode: reverting(data) })
  const unsigned = await sotto.prepareOperation({
    token,
    payouts: [{ to: accounts[3].address, amount: 10n }],
  })
  const proved = await sotto.proveOperation(await sotto.signOperation(unsigned))
  await expect(sotto.simulateOperation(proved)).rejects.toMatchObject(unfounded)
  await expect(world.wallet().submitOperation(proved)).rejects.toMatchObject(unfounded)
  await expect(sotto.submitOperation(proved)).rejects.toMatchObject(unfounded)
  expect((await sotto.getBalance({ token })).available).toBe(50n)
})

test.each([
  [true, 'no error', 10n],
  [false, 'CONTRACT_REVERTED', 0n],
])(
  'checks a submitter that says "already spent" (truly: %s), and shows the node no nullifier',
  async (isTrue, outcome, paid) => {
    const { rpcUrl, vault, chain } = world.devnet
    const [payee, { publicClient, calls }] = [world.wallet(), await startProxy(rpcUrl)]
    const submitter = {
      quote: async () => ({}),
      async submit({ operation }) {
        if (isTrue) await payee.submitOperation({ chainId: chain.id, vault, operation })
        throw explainError({ data })
      },
    }
    const sotto = await world.funded([50n], { submitter, publicClient })
    const payment = { token: world.token, amount: 10n, to: payee.getAddress(), timeout: 20_000 }
    expect([await codeOf(sotto.transfer(payment)), await world.available(payee)]).toEqual([outcome, paid])
    expect(await world.available(sotto)).toBe(50n - paid)
    expect(JSON.stringify(calls)).not.toContain(toFunctionSelector('isSpent(uint256)'))
  },
)
