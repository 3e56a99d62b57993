import type { Hex } from '@sotto/protocol/internal'
import { isError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { getAddress } from '../../../actions/getAddress.js'
import { transfer } from '../../../actions/transfer.js'
import { explainError } from '../../../base/explain/explainError.js'
import { parseToken, type TokenParameters } from '../../../base/token.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { type Amount, MAX_VALID_FOR, parseWithdrawal } from '../../../spend/request.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import { createTicket } from '../../relayer/ticket.js'
import { errors } from '../errors.js'
import { writeClaimLink } from './claimLink.js'
import { birthdayBefore, createLinkData, linkSecretOf, openLinkWallet } from './linkWallet.js'

export type CreateClaimLinkParameters = TokenParameters &
  WaitOptions & {
    amount: Amount
    memo?: string
    /** Makes a link that can pay this public address only, for 30 days. */
    boundTo?: Address
    /** The web wallet that opens the link. */
    baseUrl?: string
  }

/** Moves a note into a wallet of its own, and returns the link to it. The funding looks like any transfer. */
export async function createClaimLink(
  context: SottoContext,
  { boundTo, baseUrl, ...parameters }: CreateClaimLinkParameters,
): Promise<{ link: string; linkId: Hex; txHash: Hex }> {
  const { token, id, onProgress, signal } = parameters
  const bound = boundTo && parseWithdrawal(context, parseToken(token), { to: boundTo, amount: 'all' })
  const { chainId, vault } = await checkDeployment(context)
  const data = createLinkData()
  const secret = linkSecretOf(context, data)
  const to = getAddress(openLinkWallet(context, { secret, birthday: 0n }))
  const { txHash, blockNumber } = await transfer(context, { ...parameters, to, data }).catch(
    (error: unknown) => {
      throw isError(error, 'NOT_ALLOWED') && error.facts.party === 'recipient'
        ? errors.LINK_NOT_ALLOWED()
        : error
    },
  )

  const bearer = { chainId, vault, secret, birthday: birthdayBefore(blockNumber) }
  const options = { token, id, onProgress, signal, validFor: MAX_VALID_FOR }
  const unbound = (error: unknown): never => {
    throw errors.LINK_UNFINISHED(`The link was funded, but not bound: ${explainError(error).message}`, {
      linkId: data,
      txHash,
    })
  }
  const made =
    bound && (await createTicket(openLinkWallet(context, bearer), { ...options, ...bound }).catch(unbound))
  return { link: writeClaimLink(made?.ticket ?? bearer, baseUrl), linkId: data, txHash }
}
