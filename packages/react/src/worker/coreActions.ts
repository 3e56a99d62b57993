import * as sdk from '@sotto/sdk'

type CoreName =
  | 'cancelOperation'
  | 'checkPrivateTransferAllowed'
  | 'deposit'
  | 'estimateSpend'
  | 'executePlan'
  | 'getAddress'
  | 'getBalance'
  | 'getBalances'
  | 'getHistory'
  | 'getOperations'
  | 'getPendingDeposits'
  | 'getToken'
  | 'keepNotesReady'
  | 'mergeNotes'
  | 'pay'
  | 'planDeposit'
  | 'planPayments'
  | 'planSpend'
  | 'resubmitOperation'
  | 'resumeOperations'
  | 'spend'
  | 'sync'
  | 'transfer'
  | 'withdraw'

/** The SDK's actions that every worker serves. All of them take and return plain data. */
export const coreActions: Pick<typeof sdk, CoreName> = {
  cancelOperation: sdk.cancelOperation,
  checkPrivateTransferAllowed: sdk.checkPrivateTransferAllowed,
  deposit: sdk.deposit,
  estimateSpend: sdk.estimateSpend,
  executePlan: sdk.executePlan,
  getAddress: sdk.getAddress,
  getBalance: sdk.getBalance,
  getBalances: sdk.getBalances,
  getHistory: sdk.getHistory,
  getOperations: sdk.getOperations,
  getPendingDeposits: sdk.getPendingDeposits,
  getToken: sdk.getToken,
  keepNotesReady: sdk.keepNotesReady,
  mergeNotes: sdk.mergeNotes,
  pay: sdk.pay,
  planDeposit: sdk.planDeposit,
  planPayments: sdk.planPayments,
  planSpend: sdk.planSpend,
  resubmitOperation: sdk.resubmitOperation,
  resumeOperations: sdk.resumeOperations,
  spend: sdk.spend,
  sync: sdk.sync,
  transfer: sdk.transfer,
  withdraw: sdk.withdraw,
}
