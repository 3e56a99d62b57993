import { decodeAddress, type ListTree, type SottoAddress, type SottoError } from '@sotto/protocol/internal'
import { feesText, inBaseUnits } from '../../base/amount/wordAmounts.js'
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
  /** The part of that which is fees, and the token, to word a refusal by the limit. */
  fees?: bigint
  token?: string
}

/** Rule 8, as the circuit will apply it. */
export function refusalOf(
  list: ListTree,
  { party, address, deadline, leaving = 0n, fees = 0n, token }: Party,
): Refusal | undefined {
  const leaf = list.find(decodeAddress(address).ownerKey)?.leaf
  const refuse = (rule: Refusal['rule'], text: string): Refusal => ({
    party,
    address,
    rule,
    reason: `The ${party} ${address.slice(0, 14)}…${address.slice(-6)} ${text}.`,
  })
  if (!leaf) return refuse('not-listed', "is not allowed by the token's list")
  if (leaf.expiry === 0n) return refuse('frozen', 'is frozen by the issuer')
  if (leaf.expiry < deadline)
    return refuse('expired', 'has a list entry that has expired, or will before the deadline')
  if (leaving <= leaf.limit) return undefined
  const text = `may send at most ${inBaseUnits(leaf.limit, token)} at a time, and this is ${inBaseUnits(leaving, token)}${feesText(fees, token)}`
  return { ...refuse('limit', text), limit: leaf.limit }
}

const HINTS: Record<Refusal['rule'], string> = {
  'not-listed': "Ask the token's issuer to list the address.",
  frozen: "Only the token's issuer can thaw it.",
  expired: "Ask the token's issuer to renew the entry.",
  limit: "Send less at a time, or ask the token's issuer to raise the limit.",
}

export const refusalError = ({ reason, ...facts }: Refusal): SottoError =>
  errors.NOT_ALLOWED(reason, facts, { hint: HINTS[facts.rule] })

export function assertAdmitted(list: ListTree, party: Party): void {
  const refusal = refusalOf(list, party)
  if (refusal) throw refusalError(refusal)
}
