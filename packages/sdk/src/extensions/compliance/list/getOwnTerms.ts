import {
  addressAt,
  NO_EXPIRY,
  NO_LIMIT,
  policyIdOf,
  type SottoAddress,
  type TaskOptions,
} from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { getNotes } from '../../../actions/getNotes.js'
import { getPolicy } from '../../../actions/getPolicy.js'
import { parseToken } from '../../../base/token.js'
import type { SottoContext } from '../../../ports/context.js'
import { keysOf } from '../../../ports/context.js'
import { openPorts } from '../../../ports/openPorts.js'
import { formatOwnerKey, ownerKeyOfHolder } from '../holder.js'
import type { HolderStatus } from './getList.js'
import { FROZEN } from './listState.js'

export type OwnTerms = HolderStatus & { address: SottoAddress }

/**
 * What a regulated token's list says of each of the wallet's addresses that holds it, or else of its first address.
 * It answers from the wallet's own copy of the list, so no node learns who asked. An open token has no terms.
 */
export async function getOwnTerms(
  context: SottoContext,
  parameters: TaskOptions & { token: Address },
): Promise<OwnTerms[]> {
  const token = parseToken(parameters.token)
  const policy = await getPolicy(context, parameters)
  if (!policy) return []
  const { notes } = await getNotes(context, parameters)
  const { timestamp } = await (await openPorts(context)).pool.head()
  const held = notes.filter(({ asset }) => asset.token === token && policyIdOf(asset.assetId) !== 0)
  const addresses =
    held.length > 0 ? new Set(held.map(({ address }) => address)) : [addressAt(keysOf(context))]
  return [...addresses].map((address): OwnTerms => {
    const key = ownerKeyOfHolder(address)
    const known = { address, ownerKey: formatOwnerKey(key) }
    const leaf = policy.list.find(key)?.leaf
    if (!leaf) return { ...known, status: 'denied' }
    const { limit, expiry } = leaf
    return {
      ...known,
      status: expiry === FROZEN ? 'frozen' : expiry < timestamp ? 'expired' : 'allowed',
      ...(limit !== NO_LIMIT && { limit }),
      ...(expiry !== NO_EXPIRY && expiry !== FROZEN && { expiry }),
    }
  })
}
