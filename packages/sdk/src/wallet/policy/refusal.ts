import { decodeAddress, type ListTree, type SottoAddress, type SottoError } from '@sotto/protocol/internal'
import { inBaseUnits, limitText, partyText } from '../../base/amount/wordAmounts.js'
import { errors } from '../../base/errors.js'

/** Which party and which rule of a list would stop a transfer. */
export type Refusal = {
  party: 'sender' | 'recipient'
  address: SottoAddress
  rule: 'not-listed' | 'frozen' | 'expired' | 'limit'
  /** The sender's limit for one transfer, in base units. */
  limit?: bigint
  reason: string
}

export type Party = Pick<Refusal, 'party' | 'address'> & {
  deadline: bigint
  /** For the sender, what leaves its address. */
  leaving?: bigint
}

/** Rule 8, as the circuit will apply it. */
export function refusalOf(
  list: ListTree,
  { party, address, deadline, leaving = 0n }: Party,
): Refusal | undefined {
  const leaf = list.find(decodeAddress(address).ownerKey)?.leaf
  const refuse = (rule: Refusal['rule'], text: string): Refusal => ({
    party,
    address,
    rule,
    reason: `${partyText(party, address)} ${text}.`,
  })
  if (!leaf) return refuse('not-listed', "is not allowed by the token's list")
  if (leaf.expiry === 0n) return refuse('frozen', 'is frozen by the issuer')
  if (leaf.expiry < deadline)
    return refuse('expired', 'has a list entry that has expired, or will before the deadline')
  if (leaving <= leaf.limit) return undefined
  return { ...refuse('limit', limitText(leaf.limit, inBaseUnits)), limit: leaf.limit }
}

export const refusalError = ({ reason, ...facts }: Refusal): SottoError => errors.NOT_ALLOWED(reason, facts)

export function assertAdmitted(list: ListTree, party: Party): void {
  const refusal = refusalOf(list, party)
  if (refusal) throw refusalError(refusal)
}
