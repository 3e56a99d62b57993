export * as bls from './bls.js'
export * from './ceremony/advanceCeremony.js'
export { type Message, parseMessage } from './ceremony/message.js'
export * from './ceremony/plan.js'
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
  type PartialDecryption,
  parsePartialDecryption,
  type SharedPoints,
} from './partialDecryption.js'
