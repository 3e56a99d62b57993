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
}

/** An asset's ERC-721 or ERC-1155 id, by asset. */
export const tokenIdsOf = ({ reconciliation }: AuditReport): Map<bigint, bigint> =>
  new Map(reconciliation.filter(hasIds).map(({ assetId, id }) => [assetId, id]))

/** One row an entry, in whole tokens. No cell runs as a formula. */
export function entriesToCsv(
  report: AuditReport,
  { symbol, decimals, nameOf = String }: AuditCsvOptions,
): string {
  const ids = tokenIdsOf(report)
  return toCsv([
    ['date', 'kind', 'from', 'to', 'amount', 'token', 'id', 'flags', 'block', 'txHash'],
    ...report.entries.map((entry) => [
      formatDate(entry.timestamp),
      entry.kind,
      nameOf(entry.from),
      nameOf(entry.to),
      formatAmount(entry.amount, decimals),
      symbol,
      ids.get(entry.assetId),
      entry.flags.map(({ rule }) => rule).join(' '),
      entry.blockNumber,
      entry.txHash,
    ]),
  ])
}

export function balancesToCsv(
  report: AuditReport,
  { symbol, decimals, nameOf = String }: AuditCsvOptions,
): string {
  const ids = tokenIdsOf(report)
  return toCsv([
    ['address', 'amount', 'token', 'id'],
    ...report.balances.map(({ ownerKey, amount, assetId }) => [
      nameOf(ownerKey),
      formatAmount(amount, decimals),
      symbol,
      ids.get(assetId),
    ]),
  ])
}
