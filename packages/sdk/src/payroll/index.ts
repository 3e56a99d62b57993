export type { TokenQuery } from './payoutCells.js'
export {
  type PayoutFile,
  type PayoutProblem,
  type PayoutRow,
  type PayoutToken,
  payoutRowsError,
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
