import { isSottoError, LIST_CAPACITY } from '@sotto/protocol/internal'
import type { DecimalMark } from '../../../base/amount/readNumeral.js'
import { decimalMarkOf } from '../../../base/table/decimalMarkOf.js'
import { readTable, type Table } from '../../../base/table/readTable.js'
import { quoteText, withoutInvisibles } from '../../../base/text/toPlainText.js'
import { errors } from '../errors.js'
import { type Holder, ownerKeyOfHolder } from '../holder.js'
import { type DateOrder, dateOrderOf } from '../parseDate.js'
import { type HolderTerms, parseTierName } from './edits.js'
import { parseExpiry, parseLimit } from './parseTerms.js'

export const MAX_LIST_FILE_BYTES: number = 64 * 2 ** 20
const MAX_PROBLEMS = 20

const LIST_TABLE = {
  columns: {
    address: [
      'address',
      'holder',
      'wallet',
      'sotto address',
      'wallet address',
      'holder address',
      'owner key',
    ],
    limit: ['limit', 'max', 'maximum', 'transfer limit', 'max amount'],
    tier: ['tier', 'level', 'kyc level', 'kyc tier'],
    expiry: [
      'expiry',
      'expires',
      'expiration',
      'expiry date',
      'expiration date',
      'expires at',
      'expires on',
      'valid until',
      'valid to',
    ],
    status: ['status', 'action'],
  },
  required: ['address'],
  headerless: {
    columns: ['address', 'limit', 'expiry'],
    isData: (cell: string): boolean => /^(0x[\da-f]{20}|sotto1\w{20})/i.test(withoutInvisibles(cell)),
  },
  maxRows: LIST_CAPACITY,
  maxBytes: MAX_LIST_FILE_BYTES,
} as const

type Column = keyof typeof LIST_TABLE.columns
type Action = 'allow' | 'deny' | 'freeze'

const STATUSES: [RegExp, Action][] = [
  [/^(allow|allowed|approved|active|expired)$/i, 'allow'],
  [/^(deny|denied|blocked|rejected|revoked|removed)$/i, 'deny'],
  [/^(freeze|frozen|suspended)$/i, 'freeze'],
]

/** A row is an edit for `updateList`. An empty cell leaves that term as it is. */
export type ListRow = { row: number; action: Action; address: Holder } & HolderTerms

export type ListFile = {
  rows: ListRow[]
  /** What the file's columns were read as. Show it: a limit under an unknown title is no limit. */
  columns: string[]
  notices: string[]
}

export type ReadListFileOptions = {
  /** The token's. Limits are in whole tokens. */
  decimals: number
  /** For the rows with no status. Defaults to `allow`. */
  action?: Action | undefined
  decimalMark?: DecimalMark | undefined
  dateOrder?: DateOrder | undefined
  encoding?: string | undefined
}

function readAction(status: string): Action {
  const action = STATUSES.find(([pattern]) => pattern.test(status))?.[1]
  if (!action)
    throw errors.INVALID_TERMS(`The status ${quoteText(status)} is none of: allowed, denied, frozen.`)
  return action
}

function rowReader(
  table: Table<Column>,
  options: ReadListFileOptions,
): (cells: Record<Column, string>) => Omit<ListRow, 'row'> {
  const markOf = decimalMarkOf(
    table.rows.map(({ cells }) => cells.limit),
    table.separator,
  )
  const orders = new Set(table.rows.flatMap(({ cells }) => dateOrderOf(cells.expiry.slice(0, 64)) ?? []))
  const order = options.dateOrder ?? (orders.size === 1 ? [...orders][0] : undefined)
  return ({ address, limit, tier, expiry, status }) => {
    if (tier && limit) throw errors.INVALID_TERMS('It has both a tier and a limit. Leave one of them empty.')
    return {
      action: status ? readAction(status) : (options.action ?? 'allow'),
      address,
      limit: limit
        ? parseLimit(limit, options.decimals, { decimalMark: options.decimalMark ?? markOf(limit) })
        : undefined,
      tier: tier ? parseTierName(tier) : undefined,
      expiry: expiry ? parseExpiry(expiry, order) : undefined,
    }
  }
}

const saysTheSame = (a: ListRow, b: ListRow): boolean =>
  a.action === b.action && a.limit === b.limit && a.tier === b.tier && a.expiry === b.expiry

/** Reads holders from CSV, TSV or one address a line. If any row is wrong, it names the first twenty. */
export function readListFile(file: Uint8Array | string, options: ReadListFileOptions): ListFile {
  const table = readTable(file, { ...LIST_TABLE, encoding: options.encoding })
  const read = rowReader(table, options)
  const byKey = new Map<bigint, ListRow>()
  const problems: { row: number; message: string }[] = []
  for (const { row, cells, problem } of table.rows) {
    try {
      if (problem) throw errors.INVALID_TERMS(problem)
      if (cells.address === '') throw errors.INVALID_TERMS('The address is empty.')
      const key = ownerKeyOfHolder(cells.address)
      const parsed = { row, ...read(cells) }
      const twin = byKey.get(key)
      if (!twin) byKey.set(key, parsed)
      else if (!saysTheSame(twin, parsed))
        throw errors.INVALID_TERMS(`Row ${twin.row} gives the same address other terms.`)
    } catch (error) {
      if (!isSottoError(error)) throw error
      if (problems.push({ row, message: error.message }) > MAX_PROBLEMS) break
    }
  }
  if (problems.length > 0) {
    const count = problems.length > MAX_PROBLEMS ? `over ${MAX_PROBLEMS}` : problems.length
    const lines = problems.slice(0, MAX_PROBLEMS).map(({ row, message }) => `\n  row ${row}: ${message}`)
    throw errors.LIST_FILE_INVALID(
      `The file has ${count} bad row${count === 1 ? '' : 's'}:${lines.join('')}`,
      { problems },
    )
  }
  const repeats = table.rows.length - byKey.size
  if (repeats > 0) table.notices.push(`Rows that repeat an earlier one were left out: ${repeats}.`)
  const columns = (Object.keys(LIST_TABLE.columns) as Column[]).filter((column) =>
    table.rows.some(({ cells }) => cells[column] !== ''),
  )
  return { rows: [...byKey.values()], columns, notices: table.notices }
}
