import type { Hex } from '@sotto/protocol'
import { encodeFunctionData } from 'viem'
import { vaultAbi as abi } from '../abis/index.js'
import { approveDeposit, readPublicBalance } from '../chain/approve.js'
import { readVault } from '../chain/askNodes.js'
import { decodeEvents } from '../chain/decodeEvents.js'
import { readBlock } from '../chain/readHead.js'
import { sendCall, type WaitOptions, waitForCall } from '../chain/sendCall.js'
import { signPermit } from '../chain/signPermit.js'
import { publicAccountOf, type SottoContext } from '../client/context.js'
import { errors } from '../errors.js'
import { deadlineOf } from '../spend/request.js'
import { type PrepareDepositParameters, prepareDeposit } from './prepareDeposit.js'

export type DepositParameters = PrepareDepositParameters &
  WaitOptions & {
    /** Signs an ERC-2612 permit instead of sending an approval. */
    permit?: boolean
  }

/** `credited` is what the notes are worth, after the token's and the protocol's fees. */
export type Deposited = { txHash: Hex; blockNumber: bigint; credited: bigint }

/** Moves tokens from the client's account into private notes, approving the vault if need be. The account and amount are public. */
export async function deposit(context: SottoContext, parameters: DepositParameters): Promise<Deposited> {
  const { vault } = context
  const { address: from } = publicAccountOf(context)
  const prepared = await prepareDeposit(context, parameters)
  const { token, notes, total, standard } = prepared
  await readVault(context, { functionName: 'checkDeposit', args: [token, from, total] })
  const available = await readPublicBalance(context, prepared, from)
  if (available < total)
    throw errors.INSUFFICIENT_PUBLIC_BALANCE(
      `${from} holds ${available} base units, and the deposit is ${total}.`,
      {
        needed: total,
        available,
      },
    )

  let data = encodeFunctionData({ abi, functionName: 'deposit', args: [token, notes] })
  if (parameters.permit && standard === 'erc20') {
    const deadline = deadlineOf({}, (await readBlock(context, 'latest')).timestamp)
    const permit = await signPermit(context, { token: token.token, spender: vault, value: total, deadline })
    data = encodeFunctionData({ abi, functionName: 'depositWithPermit', args: [token, notes, permit] })
  } else await approveDeposit(context, prepared, parameters)

  parameters.onProgress?.({ step: 'submit', message: 'Depositing' })
  const hash = await sendCall(context, {
    to: vault,
    data,
    value: standard === 'native' ? total : 0n,
    appends: true,
  })
  const { transactionHash, blockNumber, logs } = await waitForCall(context, hash, parameters)
  const deposits = decodeEvents({ vault, logs }).flatMap((record) => record.deposits)
  return {
    txHash: transactionHash,
    blockNumber,
    credited: deposits.reduce((sum, { value }) => sum + value, 0n),
  }
}
