import { seedFromMnemonic } from '@sotto/protocol/internal'
import { type Hex, type PrivateKeyAccount, toHex } from 'viem'
import { HDKey, privateKeyToAccount } from 'viem/accounts'

/** The words behind anvil's and Hardhat's funded accounts. Everyone knows them. */
const DEVNET_WORDS = 'test test test test test test test test test test test junk'

/** The secret key of BOND's auditor on a devnet. script/base/PolicySteps.sol holds its public half. */
export const DEVNET_AUDITOR_SECRET: bigint = 0x736f74746fn

const ACCOUNT_COUNT = 10

export type DevnetKey = { address: Hex; privateKey: Hex; account: PrivateKeyAccount }

export function devnetKeys(): DevnetKey[] {
  const parent = HDKey.fromMasterSeed(seedFromMnemonic(DEVNET_WORDS, '')).derive("m/44'/60'/0'/0")
  return Array.from({ length: ACCOUNT_COUNT }, (_, index) => {
    const privateKey = toHex(parent.deriveChild(index).privateKey!)
    const account = privateKeyToAccount(privateKey)
    return { address: account.address, privateKey, account }
  })
}
