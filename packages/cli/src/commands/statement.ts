import { parseDate, type ResolvedToken } from '@sotto/sdk/internal'
import { type AccountStatement, getStatement, statementToCsv } from '@sotto/sdk/payments'
import { toPlainText } from '@sotto/sdk/text'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { idOption, resolveToken, showAmount, showNumber, tokenLabel } from '../chain/tokens.js'
import { action } from '../program/action.js'
import { abbreviate, formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'

type StatementOptions = { token: string; id?: bigint; since?: string; until?: string; csv?: boolean }

export default function define(command: Command): void {
  command
    .description("List one token's confirmed entries in a period, with opening, running and closing balances")
    .requiredOption('--token <token>', 'a symbol or an address')
    .addOption(idOption())
    .option('--since <date>', 'the first day or moment, in UTC')
    .option('--until <date>', 'the last day or moment, which is included')
    .option('--csv', 'print CSV that is safe to open in a spreadsheet')
    .action(action(showStatement))
}

function toText(statement: AccountStatement, token: ResolvedToken): string {
  const { since, until, opening, closing, received, paid, fees } = statement
  const edge = (title: string, time: number | undefined, balance: bigint): string[] => [
    time === undefined ? '' : formatTime(time),
    title,
    '',
    showNumber(balance, token),
  ]
  const table = formatTable(
    ['Time (UTC)', 'Kind', 'Amount', 'Balance', 'Other party', 'Memo'],
    [
      edge('opening', since, opening),
      ...statement.entries.map(({ timestamp, kind, direction, amount, balance, from, to, memo }) => [
        formatTime(timestamp),
        kind,
        (direction === 'in' ? '+' : '-') + showNumber(amount, token),
        showNumber(balance, token),
        abbreviate((direction === 'in' ? from : to) ?? ''),
        toPlainText(memo ?? '', 200),
      ]),
      edge('closing', until, closing),
    ],
  )
  const [got, spent, charged] = [received, paid, fees].map((amount) => showAmount(amount, token))
  return `${table}\n\n${toPlainText(`Received ${got}, paid ${spent}, fees ${charged}.`)}`
}

async function showStatement(session: Session, options: StatementOptions): Promise<void> {
  const since = options.since === undefined ? undefined : parseDate(options.since, { edge: 'start' })
  const until = options.until === undefined ? undefined : parseDate(options.until, { edge: 'end' })
  const chain = openChain(session)
  const { sotto } = await openSotto(session, chain)
  const token = await resolveToken(chain, options.token, { id: options.id, sotto, ...session.task })
  const statement = await getStatement(sotto, {
    token: token.token,
    id: token.id,
    since,
    until,
    ...session.task,
  })
  const { symbol, decimals } = token
  session.print(
    { symbol, decimals, ...statement, entries: statement.entries.map(({ asset: _, ...entry }) => entry) },
    options.csv
      ? statementToCsv(statement, { symbol: tokenLabel(token), decimals })
      : toText(statement, token),
  )
}
