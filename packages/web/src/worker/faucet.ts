import { getToken, type SottoContext } from '@sotto/sdk'
import { waitForSuccess } from '@sotto/sdk/internal'
import { type Address, parseAbi, parseEther } from 'viem'
import { getBalance, getTransactionCount, sendTransaction, writeContract } from 'viem/actions'
import { moneyOf } from '../format.js'

/** An ERC-721's `mint` has an ERC-20's signature, with an id in place of the amount. */
const abi = parseAbi(['function mint(address, uint256)', 'function mint(address, uint256, uint256)'])
const COPIES = 100n
const FIRST_ID = 100n
const WHOLE_TOKENS = 10_000n
const GAS_MONEY = parseEther('10')

/**
 * Mints test tokens from an account that the local node signs for, and adds gas money if `to` is short of it.
 * It gives what it minted, in words.
 */
export async function drip(
  context: SottoContext,
  { from, to, tokens }: { from: Address; to: Address; tokens: Address[] },
): Promise<string[]> {
  const node = context.publicClient
  const sender = { account: from, chain: null }
  const mined = (hash: Address): Promise<unknown> => waitForSuccess([node], { hash, pollingInterval: 100 })
  if ((await getBalance(node, { address: to })) < GAS_MONEY)
    await mined(await sendTransaction(node, { ...sender, to, value: GAS_MONEY }))
  const minted: string[] = []
  for (const token of tokens) {
    const info = await getToken(context, { token })
    // The faucet's nonce is an id that nobody has had, and short enough to type.
    const id = FIRST_ID + BigInt(await getTransactionCount(node, { address: from }))
    const amounts = {
      erc721: 1n,
      erc1155: COPIES,
      erc20: WHOLE_TOKENS * 10n ** BigInt(info.decimals),
      native: 0n,
    }
    const amount = amounts[info.standard]
    const args =
      info.standard === 'erc1155'
        ? ([to, id, amount] as const)
        : ([to, info.standard === 'erc721' ? id : amount] as const)
    await mined(await writeContract(node, { ...sender, address: token, abi, functionName: 'mint', args }))
    minted.push(moneyOf(amount, { ...info, id }))
  }
  return minted
}
