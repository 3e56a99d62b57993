import { createMnemonic, createSottoClient, keysFromMnemonic } from '@sotto/sdk'
import { deployDevnet } from '@sotto/sdk/testing'
import { network } from 'hardhat'

const { viem } = await network.create()

export const publicClient = await viem.getPublicClient()
export const [client, ...others] = await viem.getWalletClients()
export const { vault, tokens } = await deployDevnet(client)

export function wallet(words = createMnemonic()) {
  return Object.assign(createSottoClient({ client, publicClient, vault, keys: keysFromMnemonic(words) }), {
    words,
  })
}

export const available = async (sotto, asset) => (await sotto.getBalance(asset)).available
