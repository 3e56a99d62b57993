import { formatAmount } from '../../../base/amount/formatAmount.js'
import { type CsvCell, toCsv } from '../../../base/text/toCsv.js'
import { toDate } from '../../../base/text/toDate.js'
import type { TokenInfo } from '../../../base/token.js'
import type { AccountStatement } from './getStatement.js'

const HEADER = ['time', 'kind', 'amount', 'balance', 'symbol', 'memo', 'from', 'to', 'id', 'txHash', 'token']

/**
 * A statement as CSV, in whole tokens, between an `opening` and a `closing` line. What goes out is negative. No cell runs
 * as a formula.
 *
 * @param token - As `getToken` gives it.
 * @example
 * statementToCsv(await sotto.getStatement({ token }), await sotto.getToken({ token }))
 */
export function statementToCsv(
  statement: AccountStatement,
  { symbol, decimals }: Pick<TokenInfo, 'symbol' | 'decimals'>,
): string {
  const { token, since, until, opening, closing, entries } = statement
  const whole = (amount: bigint): string => formatAmount(amount, decimals)
  const edge = (kind: string, time: number | undefined, balance: bigint): CsvCell[] => [
    ...[time === undefined ? '' : toDate(time), kind, '', whole(balance), symbol],
    ...['', '', '', '', '', token],
  ]
  return toCsv([
    HEADER,
    edge('opening', since, opening),
    ...entries.map(({ timestamp, kind, change, balance, memo, from, to, id, txHash }) => [
      ...[toDate(timestamp), kind, whole(change), whole(balance), symbol],
      ...[memo, from, to, id, txHash, token],
    ]),
    edge('closing', until, closing),
  ])
}
