// Pays someone who has no wallet and no gas, and takes back a link that nobody claimed.
import { startRelayer } from '@sotto/relayer'
import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { relayerSubmitter } from '@sotto/sdk/relayer'
import { claim, createClaimLink, getClaimLinks, reclaimLink } from '@sotto/sdk/settlement'
import { startDevnet } from '@sotto/sdk/testing'
import { createPublicClient, http } from 'viem'

const { client, vault, tokens, accounts, rpcUrl, stop } = await startDevnet()
const relayer = await startRelayer({ client: accounts[1]!.client, vault, port: 0 })
const words = createMnemonic()
const sender = createSottoClient({ client, vault, keys: keysFromMnemonic(words) })
await sender.deposit({ token: tokens.USD, amount: 100_000000n })
const { link } = await createClaimLink(sender, { token: tokens.USD, amount: 25_000000n, memo: 'Welcome' })
await createClaimLink(sender, { token: tokens.USD, amount: 10_000000n })

const newcomer = createSottoClient({
  client: createPublicClient({ transport: http(rpcUrl) }),
  vault,
  keys: keysFromMnemonic(createMnemonic()),
  submitter: relayerSubmitter({ url: relayer.url }),
})
await claim(newcomer, { link })
console.log("After the relayer's fee, the newcomer has", await newcomer.getBalance({ token: tokens.USD }))

const restored = createSottoClient({ client, vault, keys: keysFromMnemonic(words) })
for (const { state, linkId } of await getClaimLinks(restored))
  if (state === 'open') await reclaimLink(restored, { linkId })
console.log('The sender has', await restored.getBalance({ token: tokens.USD }))
await relayer.stop()
await stop()
