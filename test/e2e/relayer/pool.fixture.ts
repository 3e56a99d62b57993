import { randomBytes } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { defaultProver } from '@sotto/prover'
import { type RelayerOptions, startRelayer } from '@sotto/relayer'
import {
  addressAt,
  createSottoClient,
  keysFromSeed,
  type ProvedOperation,
  type SottoConfig,
  type SpendParameters,
} from '@sotto/sdk'
import { testTokenAbi } from '@sotto/sdk/abis'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { startDevnet } from '@sotto/sdk/testing'
import { type Address, createPublicClient, erc20Abi, http, stringify, toHex } from 'viem'

export const GOLD = 10n ** 18n
export const prover = defaultProver()
export const freshAddress = (): Address => toHex(randomBytes(20))

export type Pool = Awaited<ReturnType<typeof openPool>>
export type Wallet = ReturnType<Pool['wallet']>

/** A devnet, with wallets that have no public account unless they are given one. */
export async function openPool(options?: Parameters<typeof startDevnet>[0]) {
  const devnet = await startDevnet(options)
  const { vault, client, chain, rpcUrl, tokens, deployment } = devnet
  const { contracts } = deployment
  const reader = createPublicClient({ chain, transport: http(rpcUrl), cacheTime: 0 })

  function wallet(config: Partial<SottoConfig> = {}) {
    const keys = config.keys ?? keysFromSeed(randomBytes(64))
    return Object.assign(createSottoClient({ client: reader, vault, contracts, prover, ...config, keys }), {
      address: addressAt(keys),
    })
  }
  const funder = wallet({ client })

  return {
    ...devnet,
    reader,
    wallet,
    /** Gives a wallet one note of each amount. */
    async fund({ address: to }: { address: string }, amounts: bigint[], token: Address = tokens.GOLD) {
      const total = amounts.reduce((sum, amount) => sum + amount)
      if (BigInt(token) !== 0n) {
        const hash = await client.writeContract({
          abi: testTokenAbi,
          address: token,
          functionName: 'mint',
          args: [client.account.address, total],
        })
        await client.waitForTransactionReceipt({ hash })
      }
      await funder.deposit({ token, recipients: amounts.map((amount) => ({ to, amount })) })
    },
    balanceOf: (owner: Address, token: Address = tokens.GOLD) =>
      reader.readContract({ abi: erc20Abi, address: token, functionName: 'balanceOf', args: [owner] }),
    async relayer(settings: Partial<RelayerOptions> = {}) {
      const relayer = await startRelayer({
        client: devnet.accounts[1]!.client,
        vault,
        contracts,
        pollMs: 100,
        ...settings,
      })
      return { ...relayer, ...apiAt(relayer.url), submitter: relayerSubmitter({ url: relayer.url }) }
    },
  }
}

export function apiAt(url: string) {
  async function ask(path: string, body?: unknown, headers = {}) {
    const response = await fetch(
      url + path,
      body === undefined ? { headers } : { method: 'POST', body: stringify(body), headers },
    )
    const json = await response.json()
    return { ...json, status: response.status, code: json.error?.code }
  }
  return {
    ask,
    submit: ({ operation }: Pick<ProvedOperation, 'operation'>) => ask('/v1/operations', { operation }),
    reaches: (id: string, ...states: string[]) =>
      until(async () => {
        const answer = await ask(`/v1/operations/${id}`)
        return states.includes(answer.state) && answer
      }),
    async metric(name: string) {
      const line = (await (await fetch(`${url}/metrics`)).text())
        .split('\n')
        .find((text) => text.startsWith(`sotto_relayer_${name} `))
      return Number(line?.split(' ').at(-1) ?? 0)
    },
  }
}

export async function until<T>(look: () => Promise<T | false | undefined | null>, seconds = 60): Promise<T> {
  for (const giveUp = Date.now() + 1000 * seconds; Date.now() < giveUp; await sleep(100)) {
    const found = await look()
    if (found) return found
  }
  throw new Error(`Still waiting after ${seconds} s for ${look}`)
}

/** Mines until the relayer has nothing open, and the node holds nothing from it. */
export const drain = (pool: Pool, relayer: ReturnType<typeof apiAt>) =>
  until(async () => {
    await pool.client.mine({ blocks: 1 })
    const [{ pending }, held] = await Promise.all([relayer.ask('/v1/stats'), pool.client.getTxpoolStatus()])
    return pending === 0 && held.pending === 0
  })

export async function prove(wallet: Wallet, parameters: SpendParameters): Promise<ProvedOperation> {
  return wallet.proveOperation(await wallet.signOperation(await wallet.prepareOperation(parameters)))
}
