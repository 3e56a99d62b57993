export { type AuditorKeys, createAuditorKeys, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
export { openTableFile } from '../../base/table/openTableFile.js'
export type { TableColumn, TableFile, TableOptions, TableQuestion } from '../../base/table/types.js'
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
export { type AddDoorRuleParameters, addDoorRule, removeDoorRule, setDoorAccounts } from './door/doorRules.js'
export { type DoorRuleDetails, getDoorRules, type NewDoorRule } from './door/getDoorRules.js'
export {
  type DoorPlan,
  type DoorWarning,
  type PlanDoorChangeParameters,
  planDoorChange,
} from './door/planDoorChange.js'
export { type AccountsFile, type ReadAccountsFileOptions, readAccountsFile } from './door/readAccountsFile.js'
export type { DoorChange } from './door/resolveChange.js'
export { type DoorPlanResult, sendDoorPlan } from './door/sendDoorPlan.js'
export type { PolicyParameters } from './engine.js'
export { formatOwnerKey, type Holder, ownerKeyOfHolder } from './holder.js'
export { burn, type IssueParameters, issue, redeem } from './issue.js'
export type { HolderTerms, ListEdit } from './list/edits.js'
export { getHolder, getList, type HolderStatus, type List } from './list/getList.js'
export { getOwnTerms, type OwnTerms } from './list/getOwnTerms.js'
export {
  getNamedList,
  type HolderLabel,
  type NamedHolder,
  type NamedList,
  rememberHolders,
} from './list/holderBook.js'
export {
  type ListPlan,
  type ListTransaction,
  type ListUpdateOptions,
  planListUpdate,
} from './list/planListUpdate.js'
export type { ListColumn } from './list/readListFile.js'
export { type ListFile, type ListRow, type ReadListFileOptions, readListFile } from './list/readListFile.js'
export {
  type HolderChange,
  type ListEffect,
  type ListReview,
  reviewListUpdate,
  type TierChange,
} from './list/reviewListUpdate.js'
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
