export type { TableColumn, TableFile, TableOptions, TableQuestion } from '../../base/table/types.js'
export { type PayrollActions, payrollActions } from './actions.js'
export type { PayoutColumn, TokenQuery } from './payoutCells.js'
export { type Payroll, type PlanPayrollParameters, planPayroll } from './planPayroll.js'
export {
  type PayoutFile,
  type PayoutProblem,
  type PayoutRow,
  type PayoutToken,
  type ReadPayoutFileOptions,
  readPayoutFile,
} from './readPayoutFile.js'
export { type RunPayrollParameters, runPayroll } from './runPayroll.js'
export type { PayrollRow } from './runRecord.js'
