export type { Claim } from '@sotto/protocol'
export { type DisclosureActions, disclosureActions } from './actions.js'
export { createChallenge } from './challenge.js'
export {
  type CheckDisclosureParameters,
  type CheckedClaim,
  type CheckerArguments,
  checkDisclosure,
  toCheckerArguments,
} from './checkDisclosure.js'
export {
  type Disclosure,
  parseDisclosure,
  parseReceipt,
  type Receipt,
  serializeDisclosure,
  serializeReceipt,
} from './formats.js'
export {
  type ProveBalanceParameters,
  type ProveComparisonParameters,
  proveBalance,
  proveComparison,
} from './proveClaim.js'
export {
  type CheckedReceipt,
  type CreateReceiptsParameters,
  checkReceipt,
  createReceipts,
} from './receipts.js'
