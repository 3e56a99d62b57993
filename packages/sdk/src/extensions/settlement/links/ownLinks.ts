import type { Hex, TaskOptions } from '@sotto/protocol'
import { getHistory } from '../../../actions/getHistory.js'
import { errors } from '../../../base/errors.js'
import type { WaitOptions } from '../../../base/waitOptions.js'
import type { SottoContext } from '../../../ports/context.js'
import { checkDeployment } from '../../../vault/checkDeployment.js'
import type { HistoryEntry } from '../../../wallet/state.js'
import type { Claimed } from './claim.js'
import { claim } from './claim.js'
import { type BearerLink, writeClaimLink } from './claimLink.js'
import { type ClaimLinkStatus, readBearerLink } from './getClaimLink.js'
import { birthdayBefore, isLinkData, linkSecretOf, openLinkWallet } from './linkWallet.js'

/** `link` is the unbound form, even of a link that was given out bound: it is a key to the funds. */
export type OwnClaimLink = ClaimLinkStatus &
  Pick<HistoryEntry, 'txHash' | 'timestamp'> & { linkId: Hex; link: string }

async function fundings(
  context: SottoContext,
  options: TaskOptions,
): Promise<(HistoryEntry & BearerLink & { data: Hex })[]> {
  const { chainId, vault } = await checkDeployment(context)
  return (await getHistory(context, options)).flatMap(({ data, ...entry }) =>
    entry.kind === 'send' && isLinkData(data)
      ? {
          ...entry,
          chainId,
          vault,
          data,
          secret: linkSecretOf(context, data),
          birthday: birthdayBefore(entry.blockNumber),
        }
      : [],
  )
}

/** The links that this wallet has made, newest first. They come from the chain, so a restored wallet has them all. */
export async function getClaimLinks(
  context: SottoContext,
  { baseUrl, ...options }: TaskOptions & { baseUrl?: string } = {},
): Promise<OwnClaimLink[]> {
  const links: OwnClaimLink[] = []
  for (const { chainId, vault, secret, birthday, data, txHash, timestamp } of await fundings(
    context,
    options,
  )) {
    const status = await readBearerLink(openLinkWallet(context, { secret, birthday }), options)
    links.push({
      ...status,
      linkId: data,
      txHash,
      timestamp,
      link: writeClaimLink({ chainId, vault, secret, birthday }, baseUrl),
    })
  }
  return links
}

/** One of this wallet's links in its unbound form, which `planClaim` takes to work out its taking back. It is a key to the funds. */
export async function getOwnLink(
  context: SottoContext,
  { linkId, ...options }: TaskOptions & { linkId: Hex },
): Promise<string> {
  const funding = (await fundings(context, options)).find(({ data }) => data === linkId)
  if (!funding) throw errors.INVALID_ARGUMENT('This wallet has made no link with that id.')
  const { chainId, vault, secret, birthday } = funding
  return writeClaimLink({ chainId, vault, secret, birthday })
}

/** Takes an unclaimed link's funds back into this wallet. */
export async function reclaimLink(
  context: SottoContext,
  { linkId, ...options }: WaitOptions & { linkId: Hex },
): Promise<Claimed> {
  return claim(context, { ...options, link: await getOwnLink(context, { linkId, ...options }) })
}
