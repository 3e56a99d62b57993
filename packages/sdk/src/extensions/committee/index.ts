export { type CommitteeActions, committeeActions } from './actions.js'
export * as bls from './bls.js'
export {
  type AdvanceCeremonyParameters,
  advanceCeremony,
  type CeremonySession,
  type CeremonyStep,
} from './ceremony/advanceCeremony.js'
export { type Message, parseMessage } from './ceremony/message.js'
export {
  type Plan,
  type PlanKeyParameters,
  type PlanReshareParameters,
  parsePlan,
  planFingerprint,
  planKey,
  planReshare,
} from './ceremony/plan.js'
export type { CommitteeAction } from './chain/action.js'
export { type Approval, approveProposal, parseApproval, submitProposal } from './chain/approval.js'
export { deployCommittee } from './chain/deployCommittee.js'
export { type CommitteeState, getCommittee, type Roster } from './chain/getCommittee.js'
export { type GetSealedRecordsParameters, getSealedRecords } from './chain/getSealedRecords.js'
export { type HandOverPolicyParameters, handOverPolicy } from './chain/handOverPolicy.js'
export {
  type CreateProposalParameters,
  checkProposal,
  createProposal,
  type Proposal,
  parseProposal,
} from './chain/proposal.js'
export { activateKey, runScheduledCall } from './chain/runDelayed.js'
export { type Group, groupFingerprint, groupKey, type KeyShare, parseGroup } from './group.js'
export { type Member, type MemberKeys, memberFingerprint, memberKeysFromSeed, parseMember } from './member.js'
export {
  combinePartialDecryptions,
  type DecryptPartiallyParameters,
  decryptPartially,
  type PartialDecryption,
  parsePartialDecryption,
  type SharedPoints,
} from './partialDecryption.js'
