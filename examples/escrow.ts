// A buyer funds a seller's offer from private balance. When both are ready, the seller is paid into its own.
import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { fundEscrow, getEscrow, markEscrowReady, offerEscrow } from '@sotto/sdk/settlement'
import { startDevnet } from '@sotto/sdk/testing'

const { client, vault, tokens, accounts, deployment, stop } = await startDevnet()
const { contracts } = deployment
const buyer = createSottoClient({ client, vault, contracts, keys: keysFromMnemonic(createMnemonic()) })
const seller = createSottoClient({ client, vault, contracts, keys: keysFromMnemonic(createMnemonic()) })
await buyer.deposit({ token: tokens.USD, amount: 100_000000n })

const { link } = await offerEscrow(seller, {
  token: tokens.USD,
  amount: 60_000000n,
  arbiter: accounts[2]!.address,
})
const { id } = await fundEscrow(buyer, { link })
for (const party of [seller, buyer]) {
  await markEscrowReady(party, { id })
  const { state, ready } = await getEscrow(party, { id })
  console.log(state, ready)
}
console.log('The seller has', (await seller.getBalance({ token: tokens.USD })).available, 'base units of USD')
await stop()
