import { vaultAbi } from '@sotto/sdk/abis'
import { createWalletClient, getAbiItem, http, toFunctionSelector } from 'viem'

export const OUTSIDE = '0x7000000000000000000000000000000000000007'

/** Sends a call from the devnet's first account, which holds every role, and waits for it. */
export async function write({ client, vault }, functionName, args, { abi = vaultAbi, address = vault } = {}) {
  const hash = await client.writeContract({ abi, address, functionName, args })
  return client.waitForTransactionReceipt({ hash })
}

export const isView = ({ method, params }, name) =>
  method === 'eth_call' && params[0].data.startsWith(toFunctionSelector(getAbiItem({ abi: vaultAbi, name })))

/** One of the devnet's accounts, on a node of the test's. */
export const accountOn = ({ accounts, chain }, { url }, index = 0) =>
  createWalletClient({ account: accounts[index].account, chain, transport: http(url, { retryCount: 0 }) })

/** What a node was asked, apart from which block it was asked about. */
export const transcriptOf = ({ calls }) =>
  [
    ...new Set(
      calls.map(({ method, params = [] }) => {
        const { to, data, from, address, topics } = typeof params[0] === 'object' ? params[0] : {}
        const what = /^eth_(call|getLogs|getBlockByNumber)$/.test(method)
          ? [to, data, from, address, topics]
          : params
        return JSON.stringify([method, what])
      }),
    ),
  ].sort()
