import type { ErrorCode } from '@sotto/protocol/internal'
import { hasCode, isSottoError } from '@sotto/protocol/internal'
import { formatAmount } from '../../base/amount/formatAmount.js'
import { parseAmount } from '../../base/amount/parseAmount.js'
import type { DecimalMark } from '../../base/amount/readNumeral.js'
import type { Recipient } from '../../base/parseRecipient.js'
import { decimalMarkOf } from '../../base/table/decimalMarkOf.js'
import { errors as tableErrors } from '../../base/table/errors.js'
import { readTable, type Table } from '../../base/table/readTable.js'
import { quoteText } from '../../base/text/toPlainText.js'
import { errors } from './errors.js'
import {
  PAYOUT_TABLE,
  type PayoutCells,
  readMemo,
  readPayee,
  readTokenQuery,
  type TokenQuery,
} from './payoutCells.js'

export type PayoutToken = { decimals: number; isUnique?: boolean }

export type ReadPayoutFileOptions<Token extends PayoutToken> = {
  /** Called once for each token of the file. A SottoError from it becomes the problem of that token's rows. */
  resolveToken(query: TokenQuery): Token | Promise<Token>
  /** For the rows that name no token. */
  token?: string | undefined
  /** Settles amounts such as `1,304`, where the file does not. */
  decimalMark?: DecimalMark | undefined
  encoding?: string | undefined
}

export type PayoutRow<Token> = { row: number; to: Recipient; token: Token; amount: bigint; memo: string }

export type PayoutProblem = { row: number; code: string; message: string }

export type PayoutFile<Token> = { rows: PayoutRow<Token>[]; notices: string[] }

const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totale):?$/i
const MAX_TOKENS = 500
const NOT_A_ROWS_FAULT: ErrorCode[] = ['TABLE_TOO_LARGE', 'RPC_FAILED', 'ABORTED']

/** Reads who is paid what from CSV, TSV or Safe's airdrop format. If any row is wrong, it lists them all. */
export async function readPayoutFile<Token extends PayoutToken>(
  file: Uint8Array | string,
  options: ReadPayoutFileOptions<Token>,
): Promise<PayoutFile<Token>> {
  const table = readTable(file, { ...PAYOUT_TABLE, encoding: options.encoding })
  const last = table.rows.at(-1)!
  const isTotal =
    !PAYOUT_TABLE.headerless.isData(last.cells.to) &&
    Object.values(last.cells).some((cell) => TOTAL.test(cell))
  const total = isTotal && table.rows.length > 1 ? table.rows.pop() : undefined
  const markOf = decimalMarkOf(
    table.rows.map(({ cells }) => cells.amount),
    table.separator,
  )
  const readAmount = (text: string, { decimals }: Token): bigint =>
    parseAmount(text, decimals, { decimalMark: options.decimalMark ?? markOf(text) })
  const tokenOf = tokenResolver(table, options)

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
      problems.push({ row, code: error.code, message: error.message })
      return undefined
    }
  }

  for (const { row, cells, problem } of table.rows) {
    if (problem) {
      problems.push({ row, code: tableErrors.TABLE_MALFORMED.code, message: problem })
      continue
    }
    const to = await attempt(row, () => readPayee(cells.to))
    const token = await attempt(row, () => tokenOf(cells))
    const amount =
      token && (await attempt(row, () => readAmount(cells.amount || (token.isUnique ? '1' : ''), token)))
    const memo = await attempt(row, () => readMemo(cells, table.separator))
    if (token?.isUnique && amount !== undefined && amount !== 1n)
      problems.push({
        row,
        code: 'AMOUNT_INVALID' satisfies ErrorCode,
        message: `The amount of an ERC-721 token is 1, not ${amount}.`,
      })
    else if (to && token && amount && memo !== undefined) rows.push({ row, to, token, amount, memo })
  }

  if (total && problems.length === 0) {
    await attempt(total.row, () => checkTotal(rows, total.cells.amount, readAmount))
    table.notices.push(`Row ${total.row} is a total. It equals the sum of the rows, and is not paid.`)
  }
  if (problems.length > 0) throw payoutRowsError(problems)
  return { rows, notices: table.notices }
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
  const isAmbiguous = problems.some((problem) => hasCode(problem, 'AMOUNT_AMBIGUOUS'))
  const hint =
    errors.PAYOUT_ROWS_INVALID.hint +
    (isAmbiguous ? ' Or name the decimal mark, as with --decimal-mark point.' : '')
  return errors.PAYOUT_ROWS_INVALID(
    `The file has ${count} bad row${count === 1 ? '' : 's'}:\n${lines.join('\n')}`,
    { problems },
    { hint },
  )
}

function tokenResolver<Token extends PayoutToken>(
  { titles }: Table<keyof PayoutCells>,
  options: ReadPayoutFileOptions<Token>,
): (cells: PayoutCells) => Token | Promise<Token> {
  if (!titles.token && !titles.tokenType && options.token === undefined)
    throw tableErrors.TABLE_MALFORMED(
      'The file has no token column, and no token was given for it.',
      {},
      { hint: 'Name the token, as with --token USD.' },
    )
  const known = new Map<string, Promise<Token>>()
  return (cells) => {
    const query = readTokenQuery(cells, titles, options.token)
    const key = `${query.token.toLowerCase()} ${query.id}`
    if (!known.has(key)) {
      if (known.size === MAX_TOKENS)
        throw tableErrors.TABLE_TOO_LARGE(`The file is over the limit of ${MAX_TOKENS} tokens.`)
      known.set(key, (async () => options.resolveToken(query))())
    }
    return known.get(key)!
  }
}

function checkTotal<Token extends PayoutToken>(
  rows: PayoutRow<Token>[],
  text: string,
  readAmount: (text: string, token: Token) => bigint,
): void {
  const { token } = rows[0]!
  if (rows.some((row) => row.token !== token))
    throw tableErrors.TABLE_MALFORMED('It is a total over several tokens. Remove it.')
  const sum = rows.reduce((sum, { amount }) => sum + amount, 0n)
  if (readAmount(text, token) !== sum)
    throw tableErrors.TABLE_MALFORMED(
      `The total is ${quoteText(text)}, but the rows add up to ${formatAmount(sum, token.decimals)}.`,
    )
}
