import type { Hex } from '@sotto/protocol/internal'
import { hasCode, isError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { executePlan } from '../../../actions/executePlan.js'
import { getAddress } from '../../../actions/getAddress.js'
import { planAsked } from '../../../actions/planSpend.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import { parseToken, type TokenParameters } from '../../../base/token.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import { warning } from '../../../base/warnings.js'
import type { PlanOutcome, SpendPlan } from '../../../operation/paymentPlan.js'
import type { SottoContext } from '../../../ports/context.js'
import type { Asking } from '../../../spend/makePlan.js'
import type { SpendOptions } from '../../../spend/request.js'
import { type Amount, MAX_VALID_FOR, parseWithdrawal } from '../../../spend/request.js'
import { createTicket } from '../../relayer/ticket.js'
import { errors } from '../errors.js'
import { writeClaimLink } from './claimLink.js'
import { birthdayBefore, linkDataOf, linkSecretOf, openLinkWallet, releaseLink } from './linkWallet.js'

export type CreateClaimLinkParameters = TokenParameters &
  WaitOptions & {
    amount: Amount
    memo?: string
    /** Makes a link that can pay this public address only, for 30 days. */
    boundTo?: Address
    /** The web wallet that opens the link. */
    baseUrl?: string
  } & Pick<SpendOptions, 'assetId' | 'idempotencyKey'>

/** The payment that funds a link, and the one address that the link may pay. */
export type ClaimLinkPlan = SpendPlan & { boundTo?: Address | undefined }

export type MadeLink = { link: string; linkId: Hex; txHash: Hex }

/** Works out the making of a link for a person to approve. A repeat of one that was interrupted takes up the same link. */
export async function planClaimLink(
  context: SottoContext,
  parameters: CreateClaimLinkParameters,
): Promise<ClaimLinkPlan> {
  const { token, id, assetId, amount, memo, onProgress, signal } = parameters
  const boundTo =
    parameters.boundTo &&
    parseWithdrawal(context, parseToken(token), { to: parameters.boundTo, amount: 'all' }).to
  const asking: Asking = (planId) => {
    const data = linkDataOf(context, planId)
    const to = getAddress(openLinkWallet(context, { secret: linkSecretOf(context, data), birthday: 0n }))
    return { token, id, assetId, payments: [{ to, amount, memo, data }], onProgress, signal }
  }
  const plan = await planAsked(context, asking, parameters).catch((error: unknown) => {
    throw isError(error, 'NOT_ALLOWED') && error.facts.party === 'recipient'
      ? errors.LINK_NOT_ALLOWED()
      : error
  })
  if (plan.last && plan.amount <= plan.last.relayerFee)
    plan.warnings.push(
      warning(
        'LINK_BELOW_FEE',
        "The link would hold less than a relayer's fee, so only someone who pays the gas could claim it or take it back.",
      ),
    )
  if (boundTo)
    plan.warnings.push(
      warning(
        'LINK_SHOWS_FUNDING',
        'A bound link is proved as soon as it is funded, so its claim will show onlookers which transaction funded it.',
      ),
    )
  return { ...plan, boundTo }
}

/** Funds a plan's link, once however often it is called, and returns it. */
export async function executeClaimLink(
  context: SottoContext,
  { plan, baseUrl, ...options }: WaitOptions & { plan: ClaimLinkPlan; baseUrl?: string | undefined },
): Promise<MadeLink & PlanOutcome> {
  const { chainId, vault, asset, boundTo } = plan
  const outcome = await executePlan(context, { ...options, plan })
  const { txHash, blockNumber } = outcome
  const linkId = linkDataOf(context, plan.id)
  const bearer = {
    chainId,
    vault,
    secret: linkSecretOf(context, linkId),
    birthday: birthdayBefore(blockNumber),
  }
  if (!boundTo) return { ...outcome, linkId, link: writeClaimLink(bearer, baseUrl) }

  const wallet = openLinkWallet(context, bearer)
  const task = { onProgress: options.onProgress, signal: options.signal }
  const made = await tryCatch(
    releaseLink(wallet, task).then(() =>
      createTicket(wallet, {
        ...task,
        token: asset.token,
        id: asset.id,
        to: boundTo,
        amount: 'all',
        validFor: MAX_VALID_FOR,
      }),
    ),
  )
  if (made.ok) return { ...outcome, linkId, link: writeClaimLink(made.value.ticket, baseUrl) }
  if (hasCode(made.error, 'REHEARSAL_ENDED')) throw made.error
  throw errors.LINK_UNFINISHED(`The link was funded, but not bound: ${made.error.message}`, {
    linkId,
    txHash,
  })
}

/** Moves a note into a wallet of its own, and returns the link to it. The funding looks like any transfer. */
export async function createClaimLink(
  context: SottoContext,
  parameters: CreateClaimLinkParameters,
): Promise<MadeLink> {
  const { baseUrl, onProgress, signal, timeout } = parameters
  const plan = await planClaimLink(context, parameters)
  const { link, linkId, txHash } = await executeClaimLink(context, {
    plan,
    baseUrl,
    onProgress,
    signal,
    timeout,
  })
  return { link, linkId, txHash }
}
