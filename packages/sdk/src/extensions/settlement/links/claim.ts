import type { Hex, TaskOptions } from '@sotto/protocol/internal'
import { hasCode } from '@sotto/protocol/internal'
import { isAddress, isAddressEqual } from 'viem'
import { executePlan } from '../../../actions/executePlan.js'
import { getAddress } from '../../../actions/getAddress.js'
import { getHistory } from '../../../actions/getHistory.js'
import { errors as core } from '../../../base/errors.js'
import { tryCatch } from '../../../base/explain/explainError.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { PlanOutcome, SpendPlan } from '../../../operation/paymentPlan.js'
import { assertSameVault } from '../../../ports/assertSameVault.js'
import type { SottoContext } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { makePlan } from '../../../spend/makePlan.js'
import { fixedSum } from '../../../spend/plan/planJoinsplit.js'
import { withWallet } from '../../../wallet/withWallet.js'
import { assertRedeemable, redeemTicket } from '../../relayer/ticket.js'
import { errors } from '../errors.js'
import { type BearerLink, parseClaimLink } from './claimLink.js'
import { readBearerLink, readBoundLink } from './getClaimLink.js'
import { openLinkWallet, releaseLink } from './linkWallet.js'

export type Claimed = { txHash: Hex; blockNumber: bigint }

export type ClaimParameters = WaitOptions & {
  link: string
  /** A Sotto address, or a public one. Defaults to the client's wallet, or a bound link's own address. */
  to?: string
}

/** What a claim would pay, and to whom. It holds no secret, so `executeClaim` needs the link too. */
export type ClaimPlan = Pick<
  SpendPlan,
  'asset' | 'amount' | 'relayerFee' | 'protocolFee' | 'maxFees' | 'warnings'
> & {
  to: string
  memo?: string | undefined
  /** The payment out of the link's own wallet. A bound link has none, since its withdrawal is proved already. */
  spend?: SpendPlan | undefined
}

async function planSweep(
  context: SottoContext,
  link: BearerLink,
  to: string,
  task: TaskOptions,
): Promise<ClaimPlan> {
  const wallet = openLinkWallet(context, link)
  const { state, asset, memo } = await readBearerLink(wallet, task)
  if (state !== 'open') throw errors.LINK_CLAIMED()
  const all = isAddress(to, { strict: false })
    ? { payouts: [{ to, amount: 'all' as const }] }
    : { payments: [{ to, amount: 'all' as const, memo }] }
  const asked = { token: asset.token, id: asset.id, ...all, ...task }
  const ports = await openPorts(wallet)
  await ports.pool.assertRealKeys()
  // Earlier attempts are no obstacle: all of them spend the link's one note, so only one can land.
  const planned = await tryCatch(
    withWallet(ports, task, (opened) => makePlan(ports, { ...opened, journal: [] }, () => asked)),
  )
  if (!planned.ok) {
    if (!context.submitter || !hasCode(planned.error, 'INSUFFICIENT_BALANCE')) throw planned.error
    const hint = 'Take it without a relayer, from an account that pays the gas.'
    throw core.INSUFFICIENT_BALANCE(
      "The link holds less than the relayer's fee.",
      { needsAccount: true },
      { hint },
    )
  }
  // The warnings about deposits and repeats are for a wallet that has a past.
  const spend = { ...planned.value, warnings: [] }
  const { amount, relayerFee, protocolFee, maxFees, payments, payouts } = spend
  return {
    asset,
    amount,
    relayerFee,
    protocolFee,
    maxFees,
    warnings: [],
    to: [...payments, ...payouts][0]!.to,
    memo,
    spend,
  }
}

/** Works out a claim, or a taking back, for a person to approve. It throws LINK_CLAIMED for a link that has been used. */
export async function planClaim(
  context: SottoContext,
  { link, to, onProgress, signal }: ClaimParameters,
): Promise<ClaimPlan> {
  const parsed = parseClaimLink(link)
  await assertSameVault(context, parsed)
  if (!('operation' in parsed))
    return planSweep(context, parsed, to ?? getAddress(context), { onProgress, signal })
  const { state, boundTo, asset, amount } = await readBoundLink(context, parsed)
  if (state === 'claimed') throw errors.LINK_CLAIMED()
  if (to !== undefined && !(isAddress(to, { strict: false }) && isAddressEqual(to, boundTo!)))
    throw errors.LINK_BOUND(`This link can pay only ${boundTo}.`, { boundTo })
  await assertRedeemable(context, parsed)
  return { asset, amount, relayerFee: 0n, protocolFee: 0n, maxFees: 0n, warnings: [], to: boundTo! }
}

/** What a link that has been used paid, if it went where this plan would have sent it. */
async function claimedAs(
  wallet: SottoContext,
  { to }: ClaimPlan,
): Promise<Omit<PlanOutcome, 'id'> | undefined> {
  const history = await getHistory(wallet)
  const paid = history.find((entry) => entry.direction === 'out' && entry.kind !== 'fee' && entry.to === to)
  const fees = fixedSum(history.filter(({ kind, txHash }) => kind === 'fee' && txHash === paid?.txHash))
  return (
    paid && { txHash: paid.txHash, blockNumber: paid.blockNumber, amount: paid.amount, fees, resumed: true }
  )
}

/** Takes what a link holds, as planned, and returns what really arrived. */
export async function executeClaim(
  context: SottoContext,
  { link, plan, ...options }: WaitOptions & { link: string; plan: ClaimPlan },
): Promise<Omit<PlanOutcome, 'id'>> {
  const parsed = parseClaimLink(link)
  if ('operation' in parsed) {
    const { amount } = await planClaim(context, { link, to: plan.to, ...options })
    return { ...(await redeemTicket(context, parsed, options)), amount, fees: 0n, resumed: false }
  }
  if (!plan.spend) throw core.INVALID_ARGUMENT('The plan is for another link.')
  const wallet = openLinkWallet(context, parsed)
  await releaseLink(wallet, options, plan.spend.id)
  const swept = await tryCatch(executePlan(wallet, { ...options, plan: plan.spend }))
  if (swept.ok) return swept.value
  const isLost = hasCode(swept.error, 'OPERATION_REPLACED', 'INSUFFICIENT_BALANCE', 'RETRY_NOT_SAFE')
  if (!isLost || (await readBearerLink(wallet, options)).state === 'open') throw swept.error
  const earlier = await claimedAs(wallet, plan)
  if (earlier) return earlier
  throw errors.LINK_CLAIMED()
}

/** Takes what a link holds. Through a relayer it needs no gas. The proof names the recipient, so nobody can front-run it. */
export async function claim(context: SottoContext, parameters: ClaimParameters): Promise<Claimed> {
  const { to: _, ...options } = parameters
  const { txHash, blockNumber } = await executeClaim(context, {
    ...options,
    plan: await planClaim(context, parameters),
  })
  return { txHash, blockNumber }
}
