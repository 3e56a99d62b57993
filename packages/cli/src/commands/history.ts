import { type CsvCell, formatAmount, type ListedEntry } from '@sotto/sdk'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { hasIds } from '@sotto/sdk/internal'
import { toCsv, toPlainText } from '@sotto/sdk/text'
import type { Command } from 'commander'
import { openChain } from '../chain/openChain.js'
import { openSotto } from '../chain/openSotto.js'
import { assetNamer, showNumber, tokenLabel } from '../chain/tokens.js'
import { action, integerBetween } from '../program/action.js'
import { abbreviate, formatTable, formatTime } from '../program/output.js'
import type { Session } from '../program/session.js'

/** `id` is the token's, so the entry's own goes by another name. */
type Entry = ResolvedToken &
  Omit<ListedEntry, 'asset' | 'note' | 'memo' | 'id'> & { entryId: string; memo: string }

const CSV_HEADER = [
  'time',
  'kind',
  'direction',
  'symbol',
  'amount',
  'memo',
  'to',
  'from',
  'token',
  'id',
  'document',
  'txHash',
  'entryId',
  'status',
  'internal',
]

export default function define(command: Command): void {
  command
    .description('List what the wallet received and paid, newest first')
    .option('--csv', 'print CSV that is safe to open in a spreadsheet')
    .option('--limit <n>', 'only the newest n entries', integerBetween(1, 1e9))
    .action(action(showHistory))
}

async function showHistory(
  session: Session,
  { csv, limit }: { csv?: boolean; limit?: number },
): Promise<void> {
  const chain = openChain(session)
  const { sotto, name } = await openSotto(session, chain)
  const history = await sotto.getHistory({ limit, ...session.task })
  const tokenOf = await assetNamer(chain, sotto, session.task)
  // A note's opening is left out: it is a proof of payment, which `sotto receipt` gives out on purpose.
  const entries: Entry[] = history.map(({ asset, id, note: _, memo = '', ...entry }) => ({
    ...entry,
    ...tokenOf(asset),
    entryId: id,
    memo,
  }))
  if (csv) return session.print({ entries }, toCsv([CSV_HEADER, ...entries.map(toCsvRow)]))
  const table = formatTable(
    ['Time (UTC)', 'Kind', 'Amount', 'Token', 'Other party', 'Transaction', 'Memo'],
    entries.map(toTableRow),
  )
  session.print(
    { entries },
    entries.length > 0 ? table : `Wallet ${name} has no history on ${chain.network.name}.`,
  )
}

function toTableRow(entry: Entry): string[] {
  const { timestamp, kind, direction, amount, to, from, txHash, memo } = entry
  const [sign, party] = direction === 'in' ? ['+', from] : ['-', to]
  return [
    formatTime(timestamp),
    `${entry.internal ? 'internal' : kind}${entry.status === 'pending' ? ' (pending)' : ''}`,
    sign + showNumber(amount, entry),
    tokenLabel(entry),
    abbreviate(party ?? ''),
    abbreviate(txHash),
    toPlainText(memo, 200),
  ]
}

function toCsvRow(entry: Entry): CsvCell[] {
  const {
    timestamp,
    kind,
    direction,
    symbol,
    amount,
    decimals,
    memo,
    to,
    from,
    token,
    id,
    document,
    txHash,
  } = entry
  const time = new Date(timestamp * 1000).toISOString()
  return [
    time,
    kind,
    direction,
    symbol,
    formatAmount(amount, decimals),
    memo,
    to,
    from,
    token,
    hasIds(entry) ? id : '',
    document,
    txHash,
    entry.entryId,
    entry.status,
    entry.internal,
  ]
}
