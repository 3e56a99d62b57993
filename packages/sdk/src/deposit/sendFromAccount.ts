import type { Hex } from '@sotto/protocol/internal'
import { hasCode, isError } from '@sotto/protocol/internal'
import { encodeFunctionData } from 'viem'
import { getTransactionCount } from 'viem/actions'
import { vaultAbi as abi } from '../abis/index.js'
import { tryCatch } from '../base/explain/explainError.js'
import type { WaitOptions } from '../base/waitOptions.js'
import type { DepositPlan } from '../operation/paymentPlan.js'
import type { SottoContext } from '../ports/context.js'
import { publicAccountOf } from '../ports/context.js'
import { openPorts } from '../ports/openPorts.js'
import { defaultDeadline } from '../spend/request.js'
import { approveDeposit } from '../vault/account/approve.js'
import { sendCall } from '../vault/account/sendCall.js'
import { signPermit } from '../vault/account/signPermit.js'
import { waitForDeposit } from '../vault/account/waitForDeposit.js'
import { askNodes } from '../vault/askNodes.js'
import { checkPlannedDeposit, toPrepared } from './checkDeposit.js'
import type { Sending } from './depositJournal.js'
import type { DepositWay } from './runDeposit.js'

/** The call's data, once the vault may take the tokens. */
async function authorize(context: SottoContext, plan: DepositPlan, options: WaitOptions): Promise<Hex> {
  const prepared = toPrepared(plan)
  const { token, notes, total } = prepared
  if (plan.way === 'approval') {
    await approveDeposit(context, prepared, options)
    return encodeFunctionData({ abi, functionName: 'deposit', args: [token, notes] })
  }
  const deadline = await defaultDeadline((await openPorts(context)).pool)
  const permit = await signPermit(context, {
    token: token.token,
    spender: context.vault,
    value: total,
    deadline,
  })
  return encodeFunctionData({ abi, functionName: 'depositWithPermit', args: [token, notes, permit] })
}

/** Deposits in a transaction of the client's own account. One that was lost is sent again under the same nonce. */
export const sendFromAccount: DepositWay = async (context, plan, { lost, save }, options) => {
  await checkPlannedDeposit(context, plan)
  const data = await authorize(context, plan, options)
  options.signal?.throwIfAborted()
  options.onProgress?.({ step: 'submit', message: 'Depositing' })

  const { address, type } = publicAccountOf(context)
  const sending: Sending = { by: 'account', nonce: 0, isLocal: type === 'local' }
  const sent = await tryCatch(
    sendCall(context, {
      to: context.vault,
      data,
      value: plan.asset.standard === 'native' ? plan.amount : 0n,
      appends: true,
      async beforeSending() {
        sending.nonce =
          lost?.by === 'account'
            ? lost.nonce
            : await askNodes(context, (node) => getTransactionCount(node, { address, blockTag: 'pending' }))
        await save(sending)
        return sending.isLocal ? sending.nonce : undefined
      },
    }),
  )
  if (!sent.ok) {
    if (!hasCode(sent.error, 'WAIT_TIMEOUT')) await save()
    throw sent.error
  }
  await save({ ...sending, txHash: sent.value })
  return waitForDeposit(context, { hash: sent.value, notes: plan.notes }, options).catch(
    async (error: unknown) => {
      if (isError(error, 'TRANSACTION_FAILED')) await save()
      throw error
    },
  )
}
