import type { AuditReport, FlaggedEntry } from '@sotto/sdk/compliance'
import type { ResolvedToken } from '@sotto/sdk/internal'
import { formatDate, tokenIdsOf } from '@sotto/sdk/internal'
import type { Hex } from 'viem'
import { showAmount, showNumber } from '../../chain/tokens.js'
import { abbreviate, count, formatTable } from '../../program/output.js'

export type NameOf = (party: Hex) => string

/** Each kind of entry has its own array. A party is an address where one is known, and its key is always given. */
export function reportToJson(report: AuditReport, { symbol, token }: ResolvedToken, nameOf: NameOf): object {
  const { entries, balances, ...rest } = report
  const ids = tokenIdsOf(report)
  const ofKind = (kind: FlaggedEntry['kind']): object[] =>
    entries
      .filter((entry) => entry.kind === kind)
      .map((entry) => ({
        ...entry,
        from: nameOf(entry.from),
        to: nameOf(entry.to),
        fromKey: entry.from,
        toKey: entry.to,
        id: ids.get(entry.assetId),
      }))
  return {
    symbol,
    token,
    transfers: ofKind('transfer'),
    deposits: ofKind('deposit'),
    withdrawals: ofKind('withdrawal'),
    fees: ofKind('fee'),
    balances: balances.map((balance) => ({
      address: nameOf(balance.ownerKey),
      ...balance,
      id: ids.get(balance.assetId),
    })),
    ...rest,
  }
}

/** What the reader must know before trusting the balances. */
export function verdictOf(
  { unread, reconciliation, blockNumber }: AuditReport,
  token: ResolvedToken,
): string {
  if (unread.length > 0) {
    const epochs = [...new Set(unread.map(({ epoch }) => epoch))].join(', ')
    return `INCOMPLETE: ${count(unread.length, 'record')} of epoch ${epochs} stayed sealed, so the balances are partial.`
  }
  const faults = reconciliation.filter(({ ok }) => !ok)
  const sum = (amount: bigint, id: bigint): string => showAmount(amount, { ...token, id })
  if (faults.length > 0)
    return faults
      .map(
        ({ ledger, owed, held, id }) =>
          `MISMATCH: the balances add up to ${sum(ledger, id)}; the vault owes ${sum(owed, id)} and holds ${sum(held, id)}.`,
      )
      .join('\n')
  const [only, other] = reconciliation
  const total = only && !other ? `${sum(only.ledger, only.id)}, which is ` : ''
  return `The balances add up to ${total}what the vault holds for them at block ${blockNumber}.`
}

export function reportToText(report: AuditReport, token: ResolvedToken, nameOf: NameOf): string {
  const ids = tokenIdsOf(report)
  const party = (key: Hex): string => abbreviate(nameOf(key))
  const amountOf = ({ amount, assetId }: { amount: bigint; assetId: bigint }): string =>
    showNumber(amount, token) + (ids.has(assetId) ? ` of #${ids.get(assetId)}` : '')
  const flagsOf = ({ flags }: FlaggedEntry): string =>
    flags
      .map(({ rule, total }) =>
        rule === 'amount' ? 'large' : `${rule.replace('-', ' ')} ${showNumber(total, token)}`,
      )
      .join(', ')
  const hasFlags = report.entries.some(({ flags }) => flags.length > 0)
  const entries = formatTable(
    ['Date', 'Kind', 'From', 'To', token.symbol, hasFlags ? 'Flags' : ''],
    report.entries.map((entry) => [
      formatDate(entry.timestamp),
      entry.isRelayerFee ? 'relayer fee' : entry.kind,
      party(entry.from),
      party(entry.to),
      amountOf(entry),
      flagsOf(entry),
    ]),
  )
  const balances = formatTable(
    ['Holder', token.symbol],
    report.balances.map((balance) => [party(balance.ownerKey), amountOf(balance)]),
  )
  return [
    report.entries.length > 0 ? entries : 'No entries.',
    report.balances.length > 0 ? balances : 'No balances.',
    verdictOf(report, token),
  ].join('\n\n')
}
