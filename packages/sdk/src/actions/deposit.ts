import { encodeFunctionData } from 'viem'
import { vaultAbi as abi } from '../abis/index.js'
import { errors } from '../base/errors.js'
import type { WaitOptions } from '../base/waitOptions.js'
import { publicAccountOf, type SottoContext } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { defaultDeadline } from '../spend/request.js'
import { approveDeposit } from '../vault/account/approve.js'
import { sendCall } from '../vault/account/sendCall.js'
import { signPermit } from '../vault/account/signPermit.js'
import { type Deposited, waitForDeposit } from '../vault/account/waitForDeposit.js'
import { readVault } from '../vault/askNodes.js'
import { readPublicBalance } from '../vault/readPublicBalance.js'
import { type PrepareDepositParameters, prepareDeposit } from './prepareDeposit.js'

export type DepositParameters = PrepareDepositParameters &
  WaitOptions & {
    /** Signs an ERC-2612 permit instead of sending an approval. */
    permit?: boolean
  }

/** Moves tokens from the client's account into private notes, approving the vault if need be. The account and amount are public. */
export async function deposit(context: SottoContext, parameters: DepositParameters): Promise<Deposited> {
  const { vault } = context
  const { address: from } = publicAccountOf(context)
  const prepared = await prepareDeposit(context, parameters)
  const { token, notes, total, standard } = prepared
  await readVault(context, { functionName: 'checkDeposit', args: [token, from, total] })
  const available = await readPublicBalance(context, { ...token, standard }, from)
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
    const deadline = await defaultDeadline((await openPorts(context)).pool)
    const permit = await signPermit(context, { token: token.token, spender: vault, value: total, deadline })
    data = encodeFunctionData({ abi, functionName: 'depositWithPermit', args: [token, notes, permit] })
  } else await approveDeposit(context, prepared, parameters)

  parameters.signal?.throwIfAborted()
  parameters.onProgress?.({ step: 'submit', message: 'Depositing' })
  const hash = await sendCall(context, {
    to: vault,
    data,
    value: standard === 'native' ? total : 0n,
    appends: true,
  })
  return waitForDeposit(context, { hash, notes }, parameters)
}
