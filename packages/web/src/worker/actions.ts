export { getDoorRules, getNamedList, getOwnTerms } from '@sotto/sdk/compliance'
export { abandonPayroll, getPayrollRuns } from '@sotto/sdk/payroll'
export {
  executeClaim,
  executeClaimLink,
  getClaimLink,
  getClaimLinks,
  getRequestPayments,
} from '@sotto/sdk/settlement'
export { exportActivity, exportReceipt } from './activity.js'
export { readLedger } from './auditor.js'
export { drip } from './faucet.js'
export { getIssuedTokens } from './issuer.js'
export {
  createWallet,
  createWords,
  exportBackup,
  getKeystore,
  removeWallet,
  revealWords,
  unlockWallet,
} from './keystore.js'
export { getPublicBalance, getRegistration, register } from './publicAccount.js'
export { makeRequest, readRequest } from './requests.js'
export { reviewDeposit } from './review/reviewDeposit.js'
export { reviewDoorChange, sendDoorChange } from './review/reviewDoors.js'
export { reviewClaim, reviewLink } from './review/reviewLinks.js'
export { reviewListChange, sendListChange } from './review/reviewList.js'
export { payPayroll, reviewPayroll, reviewRun } from './review/reviewPayroll.js'
export { reviewRequest, reviewSend, reviewWithdrawal } from './review/reviewSpend.js'
export { readStatement } from './statement.js'
export { inspectFile } from './tables.js'
