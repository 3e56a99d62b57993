import type { Hex } from '@sotto/protocol/internal'
import { hasCode, isError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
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
import type { Permit } from '../vault/account/signPermit.js'
import { signPermit } from '../vault/account/signPermit.js'
import { askAtBlock, askNodes } from '../vault/askNodes.js'
import { awaitDeposit } from './awaitDeposit.js'
import { checkPlannedDeposit, toPrepared } from './checkDeposit.js'
import type { Sending } from './depositJournal.js'
import type { DepositWay } from './runDeposit.js'

/** Nothing, if the token refuses the permit, so that an approval can take its place. */
async function permitFor(
  context: SottoContext,
  { asset, amount: value }: DepositPlan,
): Promise<Permit | undefined> {
  const deadline = await defaultDeadline((await openPorts(context)).pool)
  const signed = await tryCatch(
    signPermit(context, { token: asset.token, spender: context.vault, value, deadline }),
  )
  if (signed.ok) return signed.value
  if (!signed.error.facts.isPermitRefused) throw signed.error
  context.onWarning(`${signed.error.message} An approval is sent instead.`)
  return undefined
}

/** The call's data, once the vault may take the tokens, and the block of the approval if one was sent. */
async function authorize(
  context: SottoContext,
  plan: DepositPlan,
  options: WaitOptions,
): Promise<{ data: Hex; approvedIn?: bigint | undefined }> {
  const prepared = toPrepared(plan)
  const { token, notes } = prepared
  const permit = plan.way === 'approval' ? undefined : await permitFor(context, plan)
  if (permit)
    return {
      data: encodeFunctionData({ abi, functionName: 'depositWithPermit', args: [token, notes, permit] }),
    }
  const approvedIn = await approveDeposit(context, prepared, options)
  return { data: encodeFunctionData({ abi, functionName: 'deposit', args: [token, notes] }), approvedIn }
}

/** A node that is behind the approval would give the approval's own nonce. */
async function nextNonce(context: SottoContext, address: Address, blockNumber?: bigint): Promise<number> {
  const pending = await askNodes(context, (node) =>
    getTransactionCount(node, { address, blockTag: 'pending' }),
  )
  if (blockNumber === undefined) return pending
  return Math.max(
    pending,
    await askAtBlock(context, (node) => getTransactionCount(node, { address, blockNumber })),
  )
}

/** Deposits in a transaction of the client's own account. One that was lost is sent again under the same nonce. */
export const sendFromAccount: DepositWay = async (context, plan, { lost, save }, options) => {
  await checkPlannedDeposit(context, plan)
  const { data, approvedIn } = await authorize(context, plan, options)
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
      isSequel: approvedIn !== undefined,
      async beforeSending() {
        sending.nonce = lost?.by === 'account' ? lost.nonce : await nextNonce(context, address, approvedIn)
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
  return awaitDeposit(context, plan, sent.value, options).catch(async (error: unknown) => {
    if (isError(error, 'TRANSACTION_FAILED')) await save()
    throw error
  })
}
