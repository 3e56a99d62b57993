import { isSottoError } from '@sotto/protocol/internal'
import type { Address } from 'viem'
import { withoutChainPrefix } from '../../../base/chainPrefix.js'
import { parsePublicAddress } from '../../../base/parseRecipient.js'
import { openTableFile } from '../../../base/table/openTableFile.js'
import { assertClear, MAX_TABLE_BYTES, readTable } from '../../../base/table/readTable.js'
import type { RowProblem } from '../../../base/table/rowProblems.js'
import { areEnough, problemOf } from '../../../base/table/rowProblems.js'
import type { TableColumn, TableFile, TableOptions, TableShape } from '../../../base/table/types.js'
import { errors } from '../errors.js'
import { listFileError } from '../list/readListFile.js'

export const MAX_DOOR_ACCOUNTS = 50_000

export const ACCOUNTS_TABLE: TableShape<'account'> = {
  roles: { account: ['account', 'address', 'wallet', 'public address', 'wallet address', 'account address'] },
  required: ['account'],
  headerless: ['account'],
  maxRows: MAX_DOOR_ACCOUNTS,
  maxBytes: MAX_TABLE_BYTES,
}

export type ReadAccountsFileOptions = Pick<TableOptions<'account'>, 'columns' | 'encoding' | 'sheet'> & {
  /** Lets an account carry this chain's EIP-3770 prefix, as in `eth:0x…`. */
  chainId?: number | undefined
}

export type AccountsFile = { accounts: Address[]; mapping: TableColumn<'account'>[]; notices: string[] }

export const parseAccount = (text: string, chainId: number | undefined): Address =>
  parsePublicAddress(withoutChainPrefix(text, chainId))

/** Reads the public accounts for a door rule from CSV, TSV, .xlsx or one account a line. */
export async function readAccountsFile(
  file: TableFile,
  options: ReadAccountsFileOptions = {},
): Promise<AccountsFile> {
  const table = readTable(await openTableFile(file), ACCOUNTS_TABLE, options)
  assertClear(table, [[]])
  const accounts = new Set<Address>()
  const problems: RowProblem[] = []
  for (const { row, cells, problem } of table.rows) {
    try {
      if (problem) throw errors.INVALID_TERMS(problem)
      accounts.add(parseAccount(cells.account, options.chainId))
    } catch (error) {
      if (!isSottoError(error)) throw error
      problems.push(problemOf(row, error))
      if (areEnough(problems)) break
    }
  }
  if (problems.length > 0) throw listFileError(problems)
  return { accounts: [...accounts], mapping: table.mapping, notices: table.notices }
}
