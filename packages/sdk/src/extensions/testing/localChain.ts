import {
  type Chain,
  createTestClient,
  defineChain,
  type HttpTransport,
  http,
  type PrivateKeyAccount,
  type PublicActions,
  publicActions,
  type TestClient,
  type WalletActions,
  walletActions,
} from 'viem'
import { waitForTransactionReceipt } from 'viem/actions'
import { waitForReceipt } from '../../vault/account/waitForReceipt.js'
import { type DevnetKey, devnetKeys } from './accounts.js'
import { type Anvil, startAnvil } from './anvil.js'

/** One account's viem client, with the public, wallet and anvil test actions. */
export type DevnetClient = TestClient<'anvil', HttpTransport, Chain, PrivateKeyAccount> &
  PublicActions<HttpTransport, Chain, PrivateKeyAccount> &
  WalletActions<Chain, PrivateKeyAccount>

export type DevnetAccount = DevnetKey & { client: DevnetClient }

export type LocalChain = Anvil & {
  chain: Chain
  /** Ten funded accounts. */
  accounts: DevnetAccount[]
  /** The first account's. */
  client: DevnetClient
}

export type StartLocalChainParameters = {
  /** Defaults to any free port. */
  port?: number
  chainId?: number
  /** More arguments for anvil, such as `['--block-time', '1']`. */
  anvilArgs?: readonly string[]
}

/** Starts anvil with nothing deployed. */
export async function startLocalChain(parameters: StartLocalChainParameters = {}): Promise<LocalChain> {
  const { port = 0, chainId = 31337, anvilArgs = [] } = parameters
  const { rpcUrl, stop } = await startAnvil({ port, chainId, args: anvilArgs })
  const chain = defineChain({
    id: chainId,
    name: 'Sotto devnet',
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: [rpcUrl] } },
  })
  const transport = http(rpcUrl, { timeout: 120_000 })
  const accounts = devnetKeys().map((key) => {
    const client = createTestClient({
      mode: 'anvil',
      account: key.account,
      chain,
      transport,
      pollingInterval: 25,
      cacheTime: 0,
    })
    // viem's wait looks again only at the next block, which an idle chain never mines.
    const patient: Pick<PublicActions, 'waitForTransactionReceipt'> = {
      waitForTransactionReceipt: (wanted) =>
        (wanted.onReplaced ? waitForTransactionReceipt : waitForReceipt)(client, wanted),
    }
    return {
      ...key,
      client: Object.assign(client.extend(publicActions).extend(walletActions), patient) as DevnetClient,
    }
  })
  return { rpcUrl, stop, chain, accounts, client: accounts[0]!.client }
}
