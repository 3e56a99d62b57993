import type { Address } from 'viem'

/** What script/SetupAll.s.sol writes on a local chain. */
export type DevnetDeployment = {
  version: 1
  chainId: number
  vault: Address
  deployBlock: number
  /** `ART` is an ERC-721 with ids 1 to 8, and `ITEM` an ERC-1155 with id 1. The first account holds them all. */
  tokens: Record<'USD' | 'GOLD' | 'BOND' | 'ART' | 'ITEM', Address>
  engines: Record<'USD' | 'BOND', Address>
  /** By contract name. */
  contracts: Record<string, Address>
}
