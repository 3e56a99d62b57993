import type { Hex } from '@sotto/protocol'
import { formatAmount } from '../../../base/amount/formatAmount.js'
import { toCsv } from '../../../base/text/toCsv.js'
import { hasIds } from '../../../base/token.js'
import { formatDate } from '../parseDate.js'
import type { AuditReport } from './audit.js'

export type AuditCsvOptions = {
  symbol: string
  decimals: number
  /** What to write for an owner key or an account, such as the address that it belongs to. */
  nameOf?: (party: Hex) => string
  /** Adds each holder's status to the balances. */
  statusOf?: (ownerKey: Hex) => string
}

/** An asset's ERC-721 or ERC-1155 id, by asset. */
export const tokenIdsOf = ({ reconciliation }: AuditReport): Map<bigint, bigint> =>
  new Map(reconciliation.filter(hasIds).map(({ assetId, id }) => [assetId, id]))

/** One row an entry, in whole tokens, and one of the kind `unread` for each sealed record. No cell runs as a formula. */
export function entriesToCsv(
  report: AuditReport,
  { symbol, decimals, nameOf = String }: AuditCsvOptions,
): string {
  const ids = tokenIdsOf(report)
  return toCsv([
    ['date', 'kind', 'from', 'to', 'amount', 'token', 'id', 'flags', 'block', 'txHash'],
    ...report.entries.map((entry) => [
      formatDate(entry.timestamp),
      entry.isRelayerFee ? 'relayer fee' : entry.kind,
      nameOf(entry.from),
      nameOf(entry.to),
      formatAmount(entry.amount, decimals),
      symbol,
      ids.get(entry.assetId),
      entry.flags.map(({ rule }) => rule).join(' '),
      entry.blockNumber,
      entry.txHash,
    ]),
    ...report.unread.map(({ timestamp, epoch, blockNumber, txHash }) => [
      timestamp === undefined ? '' : formatDate(timestamp),
      'unread',
      ...['', '', '', symbol, ''],
      `needs the key of epoch ${epoch}`,
      blockNumber,
      txHash,
    ]),
  ])
}

/** One row a balance. If any record stayed sealed, a last row says that they cannot be relied on. */
export function balancesToCsv(
  report: AuditReport,
  { symbol, decimals, nameOf = String, statusOf }: AuditCsvOptions,
): string {
  const ids = tokenIdsOf(report)
  return toCsv([
    ['address', 'amount', 'token', 'id', ...(statusOf ? ['status'] : [])],
    ...report.balances.map(({ ownerKey, amount, assetId }) => [
      nameOf(ownerKey),
      formatAmount(amount, decimals),
      symbol,
      ids.get(assetId),
      ...(statusOf ? [statusOf(ownerKey)] : []),
    ]),
    ...(report.unread.length > 0
      ? [[`INCOMPLETE: ${report.unread.length} unread, so these balances may be wrong`, '', symbol, '']]
      : []),
  ])
}
