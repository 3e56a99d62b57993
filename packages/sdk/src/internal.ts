// For Sotto's own packages, tests and tools. Nothing here is promised.

export { findAssetId } from './actions/findAssetId.js'
export { getPolicy } from './actions/getPolicy.js'
export { seedFromSignature } from './actions/keysFromSignature.js'
export { lookUpTokens, type ResolvedToken, type TokenLookup } from './actions/lookUpTokens.js'
export { moveFunds } from './actions/moveFunds.js'
export { wordAmounts, wordError } from './base/amount/wordAmounts.js'
export { decodeRevert } from './base/explain/decodeRevert.js'
export { type Inspection, inspectTable } from './base/table/inspectTable.js'
export { MAX_TABLE_BYTES } from './base/table/readTable.js'
export { describeColumns } from './base/table/titles.js'
export { hasIds } from './base/token.js'
export type { WarningCode } from './base/warnings.js'
export { assertAccepted } from './base/warnings.js'
export { dealersOf } from './extensions/committee/ceremony/plan.js'
export { indexOfMember } from './extensions/committee/member.js'
export { MAX_PARTS } from './extensions/committee/partialDecryption.js'
export { tokenIdsOf } from './extensions/compliance/audit/auditCsv.js'
export { describeEngine } from './extensions/compliance/describePolicy.js'
export { findRule } from './extensions/compliance/door/doors.js'
export { ACCOUNTS_TABLE, parseAccount } from './extensions/compliance/door/readAccountsFile.js'
export { ruleText, sidesText } from './extensions/compliance/door/wordDoors.js'
export { assertRole } from './extensions/compliance/engine.js'
export { getListOfEngine } from './extensions/compliance/list/getList.js'
export { getHolderBook, holderMatcher } from './extensions/compliance/list/holderBook.js'
export { parseExpiry, parseLimit } from './extensions/compliance/list/parseTerms.js'
export {
  LIST_TABLE,
  MAX_LIST_FILE_BYTES,
  readListAddresses,
} from './extensions/compliance/list/readListFile.js'
export { isHarmful } from './extensions/compliance/list/reviewListUpdate.js'
export {
  EFFECT_NAMES,
  standingText,
  termsText,
  tierText,
  utcText,
} from './extensions/compliance/list/wordList.js'
export { formatDate, parseDate } from './extensions/compliance/parseDate.js'
export { parseChallenge } from './extensions/disclosure/challenge.js'
export { checkStored } from './extensions/documents/openDocument.js'
export { parseRecord } from './extensions/documents/parseRecord.js'
export { RECORD_MEDIA_TYPE } from './extensions/documents/sealDocument.js'
export { parseDocumentHash } from './extensions/documents/store.js'
export { persist } from './extensions/payments/persist.js'
export { listRows } from './extensions/payroll/listRows.js'
export { PAYOUT_TABLE } from './extensions/payroll/payoutCells.js'
export { shortId } from './extensions/payroll/readRuns.js'
export { assertPrivate } from './extensions/payroll/runPayroll.js'
export { assertRedeemable, TICKET_SECONDS } from './extensions/relayer/ticket.js'
export { parseClaimLink } from './extensions/settlement/links/claimLink.js'
export { operationSchema } from './operation/operationSchemas.js'
export { feeCeiling } from './operation/paymentPlan.js'
export type { Pool } from './ports/pool.js'
export { portableScanner } from './scanners/portableScanner.js'
export { carryPadding } from './vault/account/sendCall.js'
export { waitForReceipt, waitForSuccess } from './vault/account/waitForReceipt.js'
export { explainPayouts } from './vault/identities.js'
export { readPublicBalance } from './vault/readPublicBalance.js'
export { logPages } from './vault/source/logPages.js'
