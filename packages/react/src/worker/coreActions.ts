import * as sdk from '@sotto/sdk'

type CoreName =
  | 'cancelOperation'
  | 'checkPrivateTransferAllowed'
  | 'deposit'
  | 'estimateSpend'
  | 'getAddress'
  | 'getBalance'
  | 'getBalances'
  | 'getHistory'
  | 'getOperations'
  | 'getToken'
  | 'mergeNotes'
  | 'pay'
  | 'planPayments'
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
  getAddress: sdk.getAddress,
  getBalance: sdk.getBalance,
  getBalances: sdk.getBalances,
  getHistory: sdk.getHistory,
  getOperations: sdk.getOperations,
  getToken: sdk.getToken,
  mergeNotes: sdk.mergeNotes,
  pay: sdk.pay,
  planPayments: sdk.planPayments,
  resumeOperations: sdk.resumeOperations,
  spend: sdk.spend,
  sync: sdk.sync,
  transfer: sdk.transfer,
  withdraw: sdk.withdraw,
}
