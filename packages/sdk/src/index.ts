export type { Shape, Signature } from '@sotto/protocol'
export {
  type Asset,
  addressAt,
  createMnemonic,
  encodeIncomingKey,
  encodeViewingKey,
  type IncomingKeys,
  isSottoError,
  type Keys,
  keysFromMnemonic,
  keysFromSeed,
  keysFromViewingKey,
  type Operation,
  type Progress,
  parseAddress,
  parseMnemonic,
  type SottoAddress,
  SottoError,
  type SpendingKeys,
  type TaskOptions,
  type VaultRecord,
  type ViewingKeys,
} from '@sotto/protocol'
export type { Prover } from '@sotto/prover'
export type { CheckPrivateTransferAllowedParameters, Verdict } from './actions/checkPrivateTransferAllowed.js'
export type { DepositParameters } from './actions/deposit.js'
export type { Diagnosis } from './actions/diagnose.js'
export type { SpendEstimate } from './actions/estimateSpend.js'
export type { ExecutePlanParameters } from './actions/executePlan.js'
export type { GetAddressParameters } from './actions/getAddress.js'
export type { Amounts, Balance } from './actions/getBalances.js'
export type { GetHistoryParameters } from './actions/getHistory.js'
export type { OperationStatus } from './actions/getOperations.js'
export type { PendingDeposit } from './actions/getPendingDeposits.js'
export * from './actions/index.js'
export type { KeepNotesReadyParameters } from './actions/keepNotesReady.js'
export { keysFromSignature, type SignatureKeysParameters } from './actions/keysFromSignature.js'
export type { MergeNotesParameters } from './actions/mergeNotes.js'
export type { Paid, PayParameters } from './actions/pay.js'
export type { PlanDepositParameters } from './actions/planDeposit.js'
export type { PayPlan, PayWork, PlanPaymentsParameters } from './actions/planPayments.js'
export type { PlanSpendParameters } from './actions/planSpend.js'
export type { DepositRecipient, PrepareDepositParameters } from './actions/prepareDeposit.js'
export type { PrepareOperationParameters } from './actions/prepareOperation.js'
export type { PendingOperation } from './actions/submitOperation.js'
export type { Synced } from './actions/sync.js'
export type { TransferParameters } from './actions/transfer.js'
export type { WaitForOperationParameters } from './actions/waitForOperation.js'
export type { WithdrawParameters } from './actions/withdraw.js'
export { type FormatAmountOptions, formatAmount } from './base/amount/formatAmount.js'
export { type ParseAmountOptions, parseAmount } from './base/amount/parseAmount.js'
export type { DecimalMark } from './base/amount/readNumeral.js'
export { explainError, type Result, tryCatch } from './base/explain/explainError.js'
export { parsePublicAddress, parseRecipient, type Recipient } from './base/parseRecipient.js'
export type { CsvCell } from './base/text/toCsv.js'
export { NATIVE, type TokenInfo, type TokenParameters } from './base/token.js'
export type { WaitOptions } from './base/waitOptions.js'
export type { AcceptOptions, Warning } from './base/warnings.js'
export { type BoundActions, bindActions } from './client/bindActions.js'
export { createSottoClient, type SottoClient } from './client/createSottoClient.js'
export { createSottoContext } from './client/createSottoContext.js'
export type {
  JoinsplitDraft,
  ProvedOperation,
  SignedOperation,
  UnsignedOperation,
} from './operation/draft.js'
export type { DepositPlan, PaymentPlan, PlanOutcome, PublicFact, SpendPlan } from './operation/paymentPlan.js'
export type { PreparedDeposit } from './operation/preparedDeposit.js'
export { type JoinsplitReview, type OperationReview, reviewOperation } from './operation/reviewOperation.js'
export { parseOperation, type SavedOperation, serializeOperation } from './operation/savedOperation.js'
export { parsePlan, serializePlan } from './operation/savedPlan.js'
export {
  type KeysSignerOptions,
  keysSigner,
  prepareSigning,
  type Signer,
  signHash,
} from './operation/signer.js'
export type { SottoConfig, SottoContext } from './ports/context.js'
export type { Deployment } from './ports/deployment.js'
export type { ScanMatch, Scanner } from './ports/scanner.js'
export type { Source, SourceEvent, SourcePage, SourceRange } from './ports/source.js'
export type { Database, Store } from './ports/store.js'
export type {
  OtherJoinsplit,
  Quote,
  QuoteParameters,
  RelayedCall,
  Submission,
  SubmissionStatus,
  Submitter,
  ThroughParameters,
} from './ports/submitter.js'
export type { PayBatch, PayRow } from './spend/batch/batchRows.js'
export type { PayTotal } from './spend/batch/priceBatches.js'
export type { Amount, Payment, SpendOptions, SpendParameters, Withdrawal } from './spend/request.js'
export type { Settled } from './spend/send/settle.js'
export { browserStore } from './stores/browserStore.js'
export { databaseStore, memoryStore } from './stores/memoryStore.js'
export { toOperationArgument } from './vault/account/accountSubmitter.js'
export type { AccountClient } from './vault/account/transact.js'
export type { Deposited } from './vault/account/waitForDeposit.js'
export { checkDeployment } from './vault/checkDeployment.js'
export { decodeEvents } from './vault/decodeEvents.js'
export {
  type PlanRegistrationParameters,
  planRegistration,
  type RegistrationPlan,
} from './vault/registry/planRegistration.js'
export {
  type RegisterAddressParameters,
  registerAddress,
  type SignedRegistration,
  type SignRegistrationParameters,
  signRegistration,
  submitRegistration,
} from './vault/registry/register.js'
export { type ResolveRecipientParameters, resolveRecipient } from './vault/registry/resolveRecipient.js'
export { rpcSource } from './vault/source/rpcSource.js'
export type { OwnedNote } from './wallet/notes/noteRows.js'
export type { Refusal } from './wallet/policy/refusal.js'
export type { HistoryEntry } from './wallet/state.js'
export type { Outcome } from './wallet/status.js'
