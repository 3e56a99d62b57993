import { remoteArtifacts } from '@sotto/artifacts'
import { wasmProver } from '@sotto/prover'
import { browserStore, createSottoContext, type SottoContext } from '@sotto/sdk'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { createClient, custom, defineChain, http } from 'viem'
import type { Call, PageApi, WalletRequest, WorkerSetup } from '../messages.js'

/** Makes the context of each call. Calls share the store, the prover and the caches, and differ in who submits. */
export function openContext(setup: WorkerSetup, page: PageApi): (call: Call) => SottoContext {
  const { chainId, vault, keys, contracts, rpcUrls, relayerUrl, nativeCurrency } = setup
  const chain = defineChain({
    id: chainId,
    name: `Chain ${chainId}`,
    nativeCurrency,
    rpcUrls: { default: { http: rpcUrls } },
  })
  const shared = createSottoContext({
    // With CCIP Read, any token could have the page fetch a URL of its choosing.
    client: createClient({ chain, transport: http(), cacheTime: 0, ccipRead: false }),
    rpcUrls: rpcUrls.slice(1),
    vault,
    keys,
    contracts,
    tokens: setup.tokens,
    pinnedEngines: setup.pinnedEngines,
    store: browserStore(),
    prover: wasmProver({ artifacts: remoteArtifacts({ url: setup.keysUrl, manifests: setup.manifests }) }),
    onWarning: (message) => page.warn(message),
  })

  async function request(walletRequest: WalletRequest): Promise<unknown> {
    const reply = await page.request(walletRequest)
    if ('value' in reply) return reply.value
    throw Object.assign(new Error(reply.failure.message), { code: reply.failure.code })
  }
  // A retry would ask the person the same question again.
  const transport = custom({ request }, { retryCount: 0 })

  return ({ account, relayed, maxFee }) => ({
    ...shared,
    client: account ? createClient({ account, chain, transport }) : shared.client,
    submitter: relayed && relayerUrl ? relayerSubmitter({ url: relayerUrl, maxFee }) : undefined,
  })
}
