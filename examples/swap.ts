// Delivery of BOND against USD: both legs land in one transaction, or neither does.
import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { allow } from '@sotto/sdk/compliance'
import { affirmSwap, parseSwap, proposeSwap, serializeSwap, settleSwap } from '@sotto/sdk/settlement'
import { startDevnet } from '@sotto/sdk/testing'

const { client, vault, tokens, stop } = await startDevnet()
const seller = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })
const buyer = createSottoClient({ client, vault, keys: keysFromMnemonic(createMnemonic()) })
await allow(seller, { token: tokens.BOND, address: [seller.getAddress(), buyer.getAddress()] })
await seller.deposit({ token: tokens.BOND, amount: 10_00n })
await buyer.deposit({ token: tokens.USD, amount: 1000_000000n })

const proposed = await proposeSwap(seller, {
  legs: [
    { from: seller.getAddress(), to: buyer.getAddress(), token: tokens.BOND, amount: 10_00n },
    { from: buyer.getAddress(), to: seller.getAddress(), token: tokens.USD, amount: 985_000000n },
  ],
})
const offer = serializeSwap(await affirmSwap(seller, { swap: proposed }))
const answer = serializeSwap(await affirmSwap(buyer, { swap: parseSwap(offer) }))
await settleSwap(seller, { swap: await affirmSwap(seller, { swap: parseSwap(answer) }) })

console.log('The seller has', (await seller.getBalance({ token: tokens.USD })).available, 'base units of USD')
console.log('The buyer has', (await buyer.getBalance({ token: tokens.BOND })).available, 'base units of BOND')
await stop()
