import type { Asset } from '@sotto/protocol'
import { type Address, erc20Abi, erc721Abi, erc1155Abi, isAddressEqual } from 'viem'
import { getBalance } from 'viem/actions'
import type { SottoContext } from '../ports/context.js'
import { askNodes, readView } from './askNodes.js'

/** What a public account holds of a token. An ERC-721 id that does not exist throws the token's own refusal. */
export async function readPublicBalance(
  context: SottoContext,
  { standard, token: address, id }: Omit<Asset, 'assetId'>,
  owner: Address,
  blockNumber?: bigint,
): Promise<bigint> {
  const at = { address, blockNumber }
  if (standard === 'native')
    return askNodes(context, (node) => getBalance(node, { address: owner, blockNumber }))
  if (standard === 'erc20')
    return readView(context, { ...at, abi: erc20Abi, functionName: 'balanceOf', args: [owner] })
  if (standard === 'erc1155')
    return readView(context, { ...at, abi: erc1155Abi, functionName: 'balanceOf', args: [owner, id] })
  const holder = await readView(context, { ...at, abi: erc721Abi, functionName: 'ownerOf', args: [id] })
  return isAddressEqual(holder, owner) ? 1n : 0n
}
