export type { TableColumn, TableFile, TableOptions, TableQuestion } from '../../base/table/types.js'
export { type PayrollActions, payrollActions } from './actions.js'
export type { RunChoices } from './chooseRun.js'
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
export {
  abandonPayroll,
  getPayrollRuns,
  type PayrollRun,
  planPayrollRun,
  type RunParameters,
} from './runs.js'
