export * as bls from './bls.js'
export * from './ceremony/advanceCeremony.js'
export { type Message, parseMessage } from './ceremony/message.js'
export * from './ceremony/plan.js'
export type { CommitteeAction } from './chain/action.js'
export * from './chain/approval.js'
export * from './chain/deployCommittee.js'
export * from './chain/getCommittee.js'
export * from './chain/getSealedRecords.js'
export * from './chain/handOverPolicy.js'
export {
  checkProposal,
  type Proposal,
  type ProposeParameters,
  parseProposal,
  proposalDigest,
  propose,
} from './chain/proposal.js'
export * from './chain/runDelayed.js'
export { type Group, groupFingerprint, groupKey, type KeyShare, parseGroup } from './group.js'
export {
  indexOfMember,
  type Member,
  type MemberKeys,
  memberFingerprint,
  memberKeysFromSeed,
  parseMember,
} from './member.js'
export {
  combinePartialDecryptions,
  type DecryptPartiallyParameters,
  decryptPartially,
  MAX_PARTS,
  type PartialDecryption,
  parsePartialDecryption,
  type SharedPoints,
} from './partialDecryption.js'
