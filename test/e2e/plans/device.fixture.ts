import {
  createMnemonic,
  createSottoClient,
  databaseStore,
  keysFromMnemonic,
  toOperationArgument,
} from '@sotto/sdk'
import { vaultAbi } from '@sotto/sdk/abis'
import { MemoryLevel } from 'memory-level'
import { createWalletClient, custom, erc20Abi } from 'viem'

export const SENDS = /^eth_send(Raw)?Transaction$/

/** A relayer with no server: the devnet's third account sends, for `fee`. `lose` says which answers never arrive. */
export function standInRelayer(world, fee = 0n) {
  const { vault, accounts } = world.devnet
  const feeWallet = world.wallet()
  const relayer = {
    fee,
    held: [],
    async send(operation) {
      const hash = await accounts[2].client.writeContract({
        address: vault,
        abi: vaultAbi,
        functionName: 'execute',
        args: [toOperationArgument(operation)],
      })
      await world.devnet.client.waitForTransactionReceipt({ hash, checkReplacement: false })
      return hash
    },
    async quote({ feeAs }) {
      if (relayer.isDown) throw new Error('The relayer is down.')
      return {
        fee: { amount: relayer.fee, to: feeAs === 'note' ? feeWallet.getAddress() : accounts[2].address },
      }
    },
    async submit({ operation }) {
      relayer.held.push(operation)
      if (relayer.isDown || relayer.lose === 'request') throw new Error('The request was lost.')
      const txHash = await relayer.send(operation)
      if (relayer.lose === 'answer') throw new Error('The answer was lost.')
      return { txHash }
    },
    status: async () => ({ state: 'unknown' }),
  }
  return relayer
}

/**
 * One wallet on one device. `open` starts the program again on the same database, and the last start dies: it can
 * neither store nor ask any more. `meddle(call, forward)` stands between it and the node.
 */
export function device(world, { words = createMnemonic(), account = world.devnet.client.account } = {}) {
  const database = new MemoryLevel()
  const self = { words, stepsLeft: Infinity, life: 0 }
  self.open = (config = {}) => {
    const life = ++self.life
    self.stepsLeft = Infinity
    function step() {
      if (life !== self.life || self.stepsLeft-- <= 0) throw new Error('The program was killed.')
    }
    const { client, chain, vault, deployment } = world.devnet
    async function request(call) {
      step()
      return self.meddle ? self.meddle(call, () => client.request(call)) : client.request(call)
    }
    const store = databaseStore(database)
    const exclusive = (work) =>
      store.exclusive(async (opened) => {
        step()
        return work(opened)
      })
    return createSottoClient({
      client: createWalletClient({
        account,
        chain,
        transport: custom({ request }, { retryCount: 0 }),
        pollingInterval: 50,
      }),
      vault,
      contracts: deployment.contracts,
      keys: keysFromMnemonic(words),
      store: { ...store, exclusive },
      onWarning: () => {},
      ...config,
    })
  }
  return self
}

export const publicBalance = (world, account, token = world.token) =>
  world.devnet.client.readContract({
    address: token,
    abi: erc20Abi,
    functionName: 'balanceOf',
    args: [account],
  })

/** Rows as `readPayoutFile` gives them, from `[to, amount, memo, token]`. */
export const rowsOf = (world, lines) =>
  lines.map(([address, amount, memo = '', token = world.token], i) => ({
    row: i + 2,
    to: { address },
    token: { token },
    amount,
    memo,
  }))
