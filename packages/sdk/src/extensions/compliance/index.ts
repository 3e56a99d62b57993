export { type AuditorKeys, createAuditorKeys, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
export { type ComplianceActions, complianceActions } from './actions.js'
export {
  type AuditAccess,
  type AuditFilter,
  type AuditParameters,
  type AuditReport,
  audit,
} from './audit/audit.js'
export { type AuditCsvOptions, balancesToCsv, entriesToCsv } from './audit/auditCsv.js'
export type { Flag, FlaggedEntry, Thresholds } from './audit/flags.js'
export { type AuditTrail, getAuditTrail, type SealedRecord, sealedRecordsOf } from './audit/getAuditTrail.js'
export type { LedgerBalance, LedgerEntry } from './audit/ledger.js'
export type { SharedPointSource } from './audit/openRecords.js'
export type { Reconciliation } from './audit/reconcile.js'
export {
  formatAuditorKey,
  formatAuditorSecret,
  parseAuditorKey,
  parseAuditorSecret,
  rotateAuditor,
} from './auditorKey.js'
export {
  type BindPolicyParameters,
  bindPolicy,
  type CreatePolicyParameters,
  type CreatePolicyResult,
  createPolicy,
} from './createPolicy.js'
export { type AuditorEpoch, type DoorRule, describePolicy, type PolicyDescription } from './describePolicy.js'
export {
  type AddDoorRuleParameters,
  addDoorRule,
  type NewDoorRule,
  removeDoorRule,
  setDoorAccounts,
} from './doorRules.js'
export type { PolicyParameters } from './engine.js'
export { formatOwnerKey, type Holder, ownerKeyOfHolder } from './holder.js'
export { burn, type IssueParameters, issue, redeem } from './issue.js'
export type { HolderTerms, ListEdit } from './list/edits.js'
export { getHolder, getList, type HolderStatus, type List } from './list/getList.js'
export {
  type ListPlan,
  type ListTransaction,
  type ListUpdateOptions,
  planListUpdate,
} from './list/planListUpdate.js'
export { type ListFile, type ListRow, type ReadListFileOptions, readListFile } from './list/readListFile.js'
export {
  allow,
  deny,
  freeze,
  sendListPlan,
  setTier,
  thaw,
  type UpdateListResult,
  updateList,
} from './list/updateList.js'
export type { DateOrder } from './parseDate.js'
export { setDefaultAllow, setGracePeriod, setListUpdater } from './settings.js'
