import type { Asset, Hex, TaskOptions } from '@sotto/protocol'
import { type Address, isAddress, isAddressEqual } from 'viem'
import { getAddress } from '../../../actions/getAddress.js'
import { getHistory } from '../../../actions/getHistory.js'
import { getNotes } from '../../../actions/getNotes.js'
import { getOperations } from '../../../actions/getOperations.js'
import { releaseOperation } from '../../../actions/releaseOperation.js'
import { simulateOperation } from '../../../actions/simulateOperation.js'
import { transfer } from '../../../actions/transfer.js'
import { withdraw } from '../../../actions/withdraw.js'
import { errors as core } from '../../../base/errors.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import { assertSameVault } from '../../../ports/assertSameVault.js'
import type { SottoContext } from '../../../ports/context.js'
import { readAsset } from '../../../vault/readAsset.js'
import { getTicketState, redeemTicket } from '../../relayer/ticket.js'
import { errors } from '../errors.js'
import { type BearerLink, type BoundLink, parseClaimLink } from './claimLink.js'
import { openLinkWallet } from './linkWallet.js'

export type ClaimLinkStatus = {
  /** `claimed` covers a link that its sender took back. Only a bound link expires. */
  state: 'open' | 'claimed' | 'expired'
  asset: Asset
  /** A relayer's fee for the claim comes out of this, except in a bound link, which has paid it already. */
  amount: bigint
  memo?: string
  boundTo?: Address
}

export async function readBearerLink(wallet: SottoContext, options: TaskOptions): Promise<ClaimLinkStatus> {
  const funding = (await getHistory(wallet, options)).findLast(({ direction }) => direction === 'in')
  if (!funding) throw core.MALFORMED_DATA('No payment on this chain belongs to this link.')
  const { notes } = await getNotes(wallet, options)
  const isOpen = notes.some(({ position }) => position === funding.note?.position)
  return {
    state: isOpen ? 'open' : 'claimed',
    asset: funding.asset,
    amount: funding.amount,
    memo: funding.memo,
  }
}

async function readBoundLink(context: SottoContext, link: BoundLink): Promise<ClaimLinkStatus> {
  const [payout] = link.operation.payouts
  if (!payout) throw core.MALFORMED_DATA('This link pays nobody.')
  const state = await getTicketState(context, link)
  // Anyone can write a link that names a payout. Only a proof that the vault accepts makes it money.
  if (state === 'open') await simulateOperation(context, link)
  const asset = await readAsset(context, payout.asset)
  return {
    state: state === 'spent' ? 'claimed' : state,
    asset,
    amount: payout.amount,
    boundTo: payout.recipient,
  }
}

/** What a link holds, read from the chain. It needs no wallet. */
export async function getClaimLink(
  context: SottoContext,
  { link, ...options }: TaskOptions & { link: string },
): Promise<ClaimLinkStatus> {
  const parsed = parseClaimLink(link)
  await assertSameVault(context, parsed)
  return 'operation' in parsed
    ? readBoundLink(context, parsed)
    : readBearerLink(openLinkWallet(context, parsed), options)
}

export type Claimed = { txHash: Hex; blockNumber: bigint }

/** Empties a link's wallet into a Sotto address, or out to a public one. */
export async function sweepLink(
  context: SottoContext,
  link: Pick<BearerLink, 'secret' | 'birthday'>,
  { to, ...options }: WaitOptions & { to: string },
): Promise<Claimed> {
  const wallet = openLinkWallet(context, link)
  const { state, asset, memo } = await readBearerLink(wallet, options)
  if (state !== 'open') throw errors.LINK_CLAIMED()
  // A bound link's withdrawal, or a claim that was interrupted, may hold the note. It can be spent only once anyway.
  for (const { id, status } of await getOperations(wallet, options))
    if (status === 'pending') await releaseOperation(wallet, { id })
  const all = { ...options, token: asset.token, id: asset.id, amount: 'all' } as const
  const { txHash, blockNumber } = await (isAddress(to, { strict: false })
    ? withdraw(wallet, { ...all, to })
    : transfer(wallet, { ...all, to, memo }))
  return { txHash, blockNumber }
}

export type ClaimParameters = WaitOptions & {
  link: string
  /** A Sotto address, or a public one. Defaults to the client's wallet, or a bound link's own address. */
  to?: string
}

/** Takes what a link holds. Through a relayer it needs no gas. The proof names the recipient, so nobody can front-run it. */
export async function claim(
  context: SottoContext,
  { link, to, ...options }: ClaimParameters,
): Promise<Claimed> {
  const parsed = parseClaimLink(link)
  await assertSameVault(context, parsed)
  if (!('operation' in parsed))
    return sweepLink(context, parsed, { ...options, to: to ?? getAddress(context) })
  const { state, boundTo } = await readBoundLink(context, parsed)
  if (state === 'claimed') throw errors.LINK_CLAIMED()
  if (to !== undefined && !(isAddress(to, { strict: false }) && isAddressEqual(to, boundTo!)))
    throw errors.LINK_BOUND(`This link can pay only ${boundTo}.`, { boundTo })
  return redeemTicket(context, parsed, options)
}
