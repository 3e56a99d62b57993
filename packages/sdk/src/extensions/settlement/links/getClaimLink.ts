import type { Asset, TaskOptions } from '@sotto/protocol'
import type { Address } from 'viem'
import { getHistory } from '../../../actions/getHistory.js'
import { getNotes } from '../../../actions/getNotes.js'
import { simulateOperation } from '../../../actions/simulateOperation.js'
import { errors as core } from '../../../base/errors.js'
import { assertSameVault } from '../../../ports/assertSameVault.js'
import type { SottoContext } from '../../../ports/context.js'
import { readAsset } from '../../../vault/readAsset.js'
import { getTicketState } from '../../relayer/ticket.js'
import { type BoundLink, parseClaimLink } from './claimLink.js'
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

export async function readBoundLink(context: SottoContext, link: BoundLink): Promise<ClaimLinkStatus> {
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
