// Sells private ETH for USD on Uniswap, and deposits the proceeds again, in one transaction.
import { createMnemonic, createSottoClient, keysFromMnemonic, NATIVE } from '@sotto/sdk'
import { planRecipe, runRecipe, uniswapSwap, wrap } from '@sotto/sdk/recipes'
import { startDevnet } from '@sotto/sdk/testing'
import { parseEther } from 'viem'
import { deployUniswap } from './markets/deployUniswap.js'

const devnet = await startDevnet()
const { client, vault, tokens, deployment } = devnet
const { weth, router } = await deployUniswap(devnet)
const sotto = createSottoClient({
  client,
  vault,
  contracts: deployment.contracts,
  keys: keysFromMnemonic(createMnemonic()),
})
await sotto.deposit({ token: NATIVE, amount: parseEther('1') })

const sale = {
  inputs: [{ token: NATIVE, amount: parseEther('0.5') }],
  recipe: [
    wrap({ weth, amount: 'all' }),
    uniswapSwap({ router, path: [weth, tokens.USD], amount: 'all', minimum: 900_000000n }),
  ],
}
console.log('It needs at most', (await planRecipe(sotto, sale)).gas, 'gas')
await runRecipe(sotto, sale)
console.log('The wallet has', (await sotto.getBalance({ token: tokens.USD })).available, 'base units of USD')
await devnet.stop()
