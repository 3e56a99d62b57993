export { listRows } from './listRows.js'
export type { TokenQuery } from './payoutCells.js'
export { type Payroll, type PlanPayrollParameters, planPayroll } from './planPayroll.js'
export {
  type PayoutFile,
  type PayoutProblem,
  type PayoutRow,
  type PayoutToken,
  type ReadPayoutFileOptions,
  readPayoutFile,
} from './readPayoutFile.js'
export {
  MAX_TABLE_BYTES,
  MAX_TABLE_ROWS,
  type ReadTableOptions,
  readTable,
  type Table,
  type TableRow,
} from './readTable.js'
export { assertPrivate, type RunPayrollParameters, runPayroll } from './runPayroll.js'
export type { PayrollRow } from './runRecord.js'
