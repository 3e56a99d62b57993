import { vaultAbi } from '@sotto/sdk/abis'
import { startLocalChain } from '@sotto/sdk/testing'
import { createWalletClient, custom } from 'viem'
import { expect, onTestFinished } from 'vitest'

export const SEPOLIA = 11155111
export const CONTRACTS = 16

export const roles = Object.fromEntries(
  ['admin', 'maintainer', 'council', 'treasury'].map((role, i) => [role, `0x${`${i + 1}`.repeat(40)}`]),
)

/** A chain with nothing on it, until the test ends. */
export async function emptyChain(parameters) {
  const chain = await startLocalChain(parameters)
  onTestFinished(chain.stop)
  const { client } = chain
  return {
    ...chain,
    nonce: () => client.getTransactionCount({ address: client.account.address, blockTag: 'pending' }),
    holders: (address) =>
      Promise.all(
        [0, 1, 2, 3].map((role) =>
          client.readContract({ address, abi: vaultAbi, functionName: 'holderOf', args: [role] }),
        ),
      ),
    /** The first account, on a connection that answers as `answer(call, forward)` does. */
    through: (answer, account = client.account) =>
      createWalletClient({
        account,
        chain: chain.chain,
        pollingInterval: 25,
        transport: custom({ request: (call) => answer(call, () => client.request(call)) }, { retryCount: 0 }),
      }),
  }
}

/** Every transaction of a chain, in order. */
export async function transactionsOf(client) {
  const found = []
  for (let blockNumber = 1n; blockNumber <= (await client.getBlockNumber()); blockNumber++)
    found.push(...(await client.getBlock({ blockNumber, includeTransactions: true })).transactions)
  return found
}

export const failure = (code, message = '') => ({ code, message: expect.stringContaining(message) })
