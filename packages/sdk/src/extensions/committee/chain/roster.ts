import type { ContractConstructorArgs } from 'viem'
import type { committeeAbi } from '../../../abis/index.js'
import { expandPublicKey, expandSignature } from '../bls.js'
import { type Group, groupFingerprint, groupKey, publicShares } from '../group.js'

/** A group as the contract takes it: the roster, then each member's proof of possession. */
export function rosterArguments(group: Group): ContractConstructorArgs<typeof committeeAbi> {
  const { x, y } = groupKey(group)
  const members = publicShares(group).map((share, index) => ({
    blsKey: expandPublicKey(group.members[index]!.blsKey),
    publicShare: [share.x, share.y] as const,
  }))
  return [
    { key: [x, y], fingerprint: groupFingerprint(group), threshold: group.threshold, members },
    group.members.map(({ possession }) => expandSignature(possession)),
  ]
}
