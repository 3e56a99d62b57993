import { createRequire } from 'node:module'
import type { Devnet } from '@sotto/sdk/testing'
import { type Abi, type Address, erc20Abi, getAddress, type Hex, maxUint256, parseEther } from 'viem'

const require = createRequire(import.meta.url)

export type Uniswap = { weth: Address; router: Address; pair: Address }

/** Uniswap V2's own bytecode from npm, with one pool of 10 WETH and 20,000 USD. */
export async function deployUniswap({ client, tokens }: Devnet): Promise<Uniswap> {
  const mined = (hash: Hex) => client.waitForTransactionReceipt({ hash })
  async function deploy(file: string, args: unknown[] = []): Promise<{ address: Address; abi: Abi }> {
    const { abi, bytecode } = require(`@uniswap/${file}.json`)
    const { contractAddress } = await mined(
      await client.deployContract({ abi, bytecode: `0x${bytecode}`, args }),
    )
    return { address: getAddress(contractAddress!), abi }
  }
  const { address: owner } = client.account
  const weth = await deploy('v2-periphery/build/WETH9')
  const factory = await deploy('v2-core/build/UniswapV2Factory', [owner])
  const router = await deploy('v2-periphery/build/UniswapV2Router02', [factory.address, weth.address])

  const usd = 20_000_000_000n
  await mined(
    await client.writeContract({
      address: tokens.USD,
      abi: erc20Abi,
      functionName: 'approve',
      args: [router.address, usd],
    }),
  )
  const args = [tokens.USD, usd, 0n, 0n, owner, maxUint256]
  await mined(
    await client.writeContract({ ...router, functionName: 'addLiquidityETH', args, value: parseEther('10') }),
  )
  const pair = await client.readContract({
    ...factory,
    functionName: 'getPair',
    args: [tokens.USD, weth.address],
  })
  return { weth: weth.address, router: router.address, pair: pair as Address }
}
