export { type AuditorKeys, createAuditorKeys, NO_EXPIRY, NO_LIMIT } from '@sotto/protocol'
export * from './audit/audit.js'
export * from './audit/auditCsv.js'
export type { Flag, FlaggedEntry, Thresholds } from './audit/flags.js'
export type { LedgerBalance, LedgerEntry } from './audit/ledger.js'
export type { SharedPoint } from './audit/openRecords.js'
export * from './audit/readAuditTrail.js'
export type { Reconciliation } from './audit/reconcile.js'
export * from './auditorKey.js'
export * from './createPolicy.js'
export {
  type AuditorEpoch,
  type DoorRule,
  describeEngine,
  describePolicy,
  type PolicyDescription,
} from './describePolicy.js'
export * from './doorRules.js'
export * from './holder.js'
export * from './issue.js'
export type { HolderTerms, ListEdit } from './list/edits.js'
export * from './list/getList.js'
export * from './list/parseTerms.js'
export {
  type ListPlan,
  type ListTransaction,
  type PlanOptions,
  planListUpdate,
} from './list/planListUpdate.js'
export * from './list/readListFile.js'
export * from './list/updateList.js'
export { type DateOrder, formatDate, parseDate } from './parseDate.js'
export * from './settings.js'
