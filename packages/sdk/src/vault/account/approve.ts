import { encodeFunctionData, erc20Abi, erc721Abi, erc1155Abi, type Hex, isAddressEqual } from 'viem'
import { tryCatch } from '../../base/explain/explainError.js'
import { firstOf } from '../../base/firstOf.js'
import { sleep } from '../../base/sleep.js'
import type { WaitOptions } from '../../base/waitOptions.js'
import type { PreparedDeposit } from '../../operation/preparedDeposit.js'
import { publicAccountOf, type SottoContext } from '../../ports/context.js'
import { readView } from '../askNodes.js'
import { checkDeployment } from '../checkDeployment.js'
import { readBlock } from '../readHead.js'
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

/** Waits until only `count` approvals are missing, and returns a block by which that was so. */
async function untilMissing(
  context: SottoContext,
  deposit: PreparedDeposit,
  count: number,
  signal: AbortSignal,
): Promise<bigint> {
  const { pollingInterval } = await checkDeployment(context)
  for (;;) {
    await sleep(pollingInterval, signal)
    const missing = await tryCatch(missingApprovals(context, deposit))
    if (missing.ok && missing.value.length <= count) return (await readBlock(context, 'latest')).block
  }
}

/** Lets the vault take this deposit and no more, as far as the token's standard allows. Returns the last approval's block. */
export async function approveDeposit(
  context: SottoContext,
  deposit: PreparedDeposit,
  options: WaitOptions,
): Promise<bigint | undefined> {
  let block: bigint | undefined
  const approvals = await missingApprovals(context, deposit)
  for (const [i, data] of approvals.entries()) {
    options.onProgress?.({ step: 'approve', message: 'Approving the vault' })
    const hash = await sendCall(context, {
      to: deposit.token.token,
      data,
      repeatable: true,
      isSequel: block !== undefined,
    })
    const mined = async (signal?: AbortSignal): Promise<bigint> =>
      (await waitForCall(context, hash, { ...options, signal })).blockNumber
    const left = approvals.length - i - 1
    // A wallet such as a Safe answers with a hash that is never mined, so the allowance is watched as well.
    block = await (publicAccountOf(context).type === 'local'
      ? mined(options.signal)
      : firstOf(options.signal, [mined, (signal) => untilMissing(context, deposit, left, signal)]))
  }
  return block
}
