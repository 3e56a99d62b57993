import type { ErrorCode } from '@sotto/protocol/internal'
import { hasCode, isSottoError } from '@sotto/protocol/internal'
import { formatAmount } from '../../base/amount/formatAmount.js'
import { withoutChainPrefix } from '../../base/chainPrefix.js'
import type { Recipient } from '../../base/parseRecipient.js'
import type { AmountReader } from '../../base/table/amountReader.js'
import { amountReader } from '../../base/table/amountReader.js'
import { isAddressLike } from '../../base/table/clues.js'
import { errors as tableErrors } from '../../base/table/errors.js'
import { openTableFile } from '../../base/table/openTableFile.js'
import type { TableRow } from '../../base/table/readTable.js'
import { assertClear, readTable, type Table } from '../../base/table/readTable.js'
import type { RowProblem } from '../../base/table/rowProblems.js'
import { hintFor, problemOf } from '../../base/table/rowProblems.js'
import type { TableColumn, TableFile, TableOptions } from '../../base/table/types.js'
import { quoteText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'
import type { PayoutColumn } from './payoutCells.js'
import {
  PAYOUT_TABLE,
  type PayoutCells,
  readMemo,
  readPayee,
  readTokenQuery,
  type TokenQuery,
} from './payoutCells.js'

export type PayoutToken = {
  decimals: number
  isUnique?: boolean
  /** Checked against a title such as "Amount (USD)". */
  symbol?: string
}

export type ReadPayoutFileOptions<Token extends PayoutToken> = TableOptions<PayoutColumn> & {
  /** Called once for each token of the file. A SottoError from it becomes the problem of that token's rows. */
  resolveToken(query: TokenQuery): Token | Promise<Token>
  /** For the rows that name no token. */
  token?: string | undefined
  /** Lets an address carry this chain's EIP-3770 prefix, as in `eth:0x…`. */
  chainId?: number | undefined
}

export type PayoutRow<Token> = { row: number; to: Recipient; token: Token; amount: bigint; memo: string }

export type PayoutProblem = RowProblem

export type PayoutFile<Token> = {
  rows: PayoutRow<Token>[]
  notices: string[]
  /** Which columns were read as what. Show it in a preview. */
  mapping: TableColumn<PayoutColumn>[]
}

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totale):?$/i
const MAX_TOKENS = 500
const NOT_A_ROWS_FAULT: ErrorCode[] = ['TABLE_TOO_LARGE', 'RPC_FAILED', 'ABORTED']

/**
 * Reads who is paid what from CSV, TSV, .xlsx, or Safe's or Disperse's format. If any row is wrong, it lists them all.
 *
 * @throws `TABLE_UNCLEAR`, with `facts.questions` and `facts.mapping`, where the options must say how to read it
 */
export async function readPayoutFile<Token extends PayoutToken>(
  file: TableFile,
  options: ReadPayoutFileOptions<Token>,
): Promise<PayoutFile<Token>> {
  const table = readTable(await openTableFile(file), PAYOUT_TABLE, options)
  assertClear(table, [])
  const last = table.rows.at(-1)!
  const isTotal = !isAddressLike(last.cells.to) && Object.values(last.cells).some((cell) => TOTAL.test(cell))
  const total = isTotal && table.rows.length > 1 ? table.rows.pop() : undefined
  const readAmount = amountReader(table, 'amount', options)
  const symbols = new Map<string, (string | undefined)[]>()
  const tokenOf = tokenResolver(table, options, symbols)

  // An NFT's row needs its id, so digits there did not spill from the amount.
  const withoutId = (row: TableRow<PayoutColumn>): TableRow<PayoutColumn> =>
    row.afterAmount && String(readTokenQuery(row.cells, table.mapping, options.token).id) === row.afterAmount
      ? { ...row, afterAmount: undefined }
      : row

  const rows: PayoutRow<Token>[] = []
  const problems: PayoutProblem[] = []
  const attempt = async <Value>(
    row: number,
    read: () => Value | Promise<Value>,
  ): Promise<Value | undefined> => {
    try {
      return await read()
    } catch (error) {
      if (!isSottoError(error) || hasCode(error, ...NOT_A_ROWS_FAULT)) throw error
      problems.push(problemOf(row, error))
      return undefined
    }
  }

  for (const source of table.rows) {
    const { row, cells, problem } = source
    if (problem) {
      problems.push({ row, code: tableErrors.TABLE_MALFORMED.code, message: problem })
      continue
    }
    const to = await attempt(row, () => readPayee(cells.to, options.chainId))
    const token = await attempt(row, () => tokenOf(cells))
    const amount =
      token &&
      (await attempt(row, () =>
        token.isUnique && !cells.amount ? 1n : readAmount(withoutId(source), token),
      ))
    const memo = await attempt(row, () => readMemo(cells.memo))
    if (token?.isUnique && amount !== undefined && amount !== 1n)
      problems.push({
        row,
        code: 'AMOUNT_INVALID' satisfies ErrorCode,
        message: `The amount of an ERC-721 token is 1, not ${amount}.`,
      })
    else if (to && token && amount && memo !== undefined) rows.push({ row, to, token, amount, memo })
  }

  assertClear(table, [...symbols.values()])
  if (total && problems.length === 0) {
    await attempt(total.row, () => checkTotal(rows, total, readAmount))
    table.notices.push(`Row ${total.row} is a total. It equals the sum of the rows, and is not paid.`)
  }
  if (problems.length > 0) throw payoutRowsError(problems)
  return { rows, notices: table.notices, mapping: table.mapping }
}

/** One error for all of a file's bad rows. `facts.problems` has each, and the message has one line for each cause. */
export function payoutRowsError(found: readonly PayoutProblem[]): Error {
  const problems = found.toSorted((a, b) => a.row - b.row)
  const rowsByCause = new Map<string, number[]>()
  for (const { row, message } of problems) {
    if (!rowsByCause.has(message)) rowsByCause.set(message, [])
    rowsByCause.get(message)!.push(row)
  }
  const lines = [...rowsByCause].map(
    ([message, rows]) => `  ${rows.map((row) => `row ${row}`).join(', ')}: ${message}`,
  )
  const count = new Set(problems.map(({ row }) => row)).size
  const hint = hintFor(errors.PAYOUT_ROWS_INVALID.hint, problems)
  return errors.PAYOUT_ROWS_INVALID(
    `The file has ${count} bad row${count === 1 ? '' : 's'}:\n${lines.join('\n')}`,
    { problems },
    { hint },
  )
}

/** Fills `symbols` with what each token that it finds goes by. */
function tokenResolver<Token extends PayoutToken>(
  { mapping }: Table<PayoutColumn>,
  options: ReadPayoutFileOptions<Token>,
  symbols: Map<string, (string | undefined)[]>,
): (cells: PayoutCells) => Token | Promise<Token> {
  if (
    !mapping.some(({ readAs }) => readAs === 'token' || readAs === 'tokenType') &&
    options.token === undefined
  )
    throw tableErrors.TABLE_MALFORMED(
      'The file has no token column, and no token was given for it.',
      {},
      { hint: 'Name the token, as with --token USD.' },
    )
  const known = new Map<string, Promise<Token>>()
  async function resolve(key: string, query: TokenQuery): Promise<Token> {
    const token = await options.resolveToken({
      ...query,
      token: withoutChainPrefix(query.token, options.chainId),
    })
    symbols.set(key, [token.symbol, query.token])
    return token
  }
  return (cells) => {
    const query = readTokenQuery(cells, mapping, options.token)
    const key = `${query.token.toLowerCase()} ${query.id}`
    if (!known.has(key)) {
      if (known.size === MAX_TOKENS)
        throw tableErrors.TABLE_TOO_LARGE(`The file is over the limit of ${MAX_TOKENS} tokens.`)
      known.set(key, resolve(key, query))
    }
    return known.get(key)!
  }
}

function checkTotal<Token extends PayoutToken>(
  rows: PayoutRow<Token>[],
  total: TableRow<PayoutColumn>,
  readAmount: AmountReader<PayoutColumn>,
): void {
  const { token } = rows[0]!
  if (rows.some((row) => row.token !== token))
    throw tableErrors.TABLE_MALFORMED('It is a total over several tokens. Remove it.')
  const sum = rows.reduce((sum, { amount }) => sum + amount, 0n)
  if (readAmount(total, token) !== sum)
    throw tableErrors.TABLE_MALFORMED(
      `The total is ${quoteText(total.cells.amount)}, but the rows add up to ${formatAmount(sum, token.decimals)}.`,
    )
}
