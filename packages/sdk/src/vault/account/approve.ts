import { encodeFunctionData, erc20Abi, erc721Abi, erc1155Abi, type Hex, isAddressEqual } from 'viem'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { PreparedDeposit } from '../../operation/preparedDeposit.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import { readView } from '../askNodes.js'
import { sendCall, waitForCall } from './sendCall.js'

export async function missingApprovals(
  context: SottoContext,
  { standard, token, total }: PreparedDeposit,
): Promise<Hex[]> {
  const { vault } = context
  const { token: address, id } = token
  const pair = [publicAccountOf(context).address, vault] as const
  if (standard === 'native') return []
  if (standard === 'erc20') {
    const allowance = await readView(context, {
      abi: erc20Abi,
      address,
      functionName: 'allowance',
      args: pair,
    })
    // Some tokens refuse to change an allowance that is not zero.
    const amounts = allowance >= total ? [] : allowance === 0n ? [total] : [0n, total]
    return amounts.map((amount) =>
      encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [vault, amount] }),
    )
  }
  if (await readView(context, { abi: erc1155Abi, address, functionName: 'isApprovedForAll', args: pair }))
    return []
  if (standard === 'erc1155')
    return [encodeFunctionData({ abi: erc1155Abi, functionName: 'setApprovalForAll', args: [vault, true] })]
  const approved = await readView(context, {
    abi: erc721Abi,
    address,
    functionName: 'getApproved',
    args: [id],
  })
  if (isAddressEqual(approved, vault)) return []
  return [encodeFunctionData({ abi: erc721Abi, functionName: 'approve', args: [vault, id] })]
}

/** Lets the vault take this deposit and no more, as far as the token's standard allows. */
export async function approveDeposit(
  context: SottoContext,
  deposit: PreparedDeposit,
  options: WaitOptions,
): Promise<void> {
  for (const data of await missingApprovals(context, deposit)) {
    options.onProgress?.({ step: 'approve', message: 'Approving the vault' })
    const hash = await sendCall(context, { to: deposit.token.token, data, repeatable: true })
    await waitForCall(context, hash, options)
  }
}
