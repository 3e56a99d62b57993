import { isSottoError, LIST_CAPACITY, NO_LIMIT } from '@sotto/protocol/internal'
import { amountReader } from '../../../base/table/amountReader.js'
import type { TableRow } from '../../../base/table/readTable.js'
import { assertClear, readTable, type Table } from '../../../base/table/readTable.js'
import type { RowProblem } from '../../../base/table/rowProblems.js'
import { areEnough, hintFor, problemOf, problemsText } from '../../../base/table/rowProblems.js'
import { simplify } from '../../../base/table/titles.js'
import type { TableColumn, TableFile, TableOptions, TableShape } from '../../../base/table/types.js'
import { quoteText, toPlainText } from '../../../base/text/toPlainText.js'
import { errors } from '../errors.js'
import { type Holder, ownerKeyOfHolder } from '../holder.js'
import { type DateOrder, dateOrderOf } from '../parseDate.js'
import { type HolderTerms, parseTierName } from './edits.js'
import { meansNone, parseExpiry } from './parseTerms.js'

export const MAX_LIST_FILE_BYTES: number = 64 * 2 ** 20
export const MAX_NAME_LENGTH = 100

export type ListColumn = 'address' | 'limit' | 'tier' | 'expiry' | 'status' | 'name'

export const LIST_TABLE: TableShape<ListColumn> = {
  roles: {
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
    name: ['name', 'full name', 'holder name', 'investor name', 'legal name', 'investor', 'company', 'label'],
  },
  required: ['address'],
  headerless: ['address', 'limit', 'expiry'],
  amount: 'limit',
  label: 'name',
  maxRows: LIST_CAPACITY,
  maxBytes: MAX_LIST_FILE_BYTES,
}

type Action = 'allow' | 'deny' | 'freeze'

const STATUSES: [RegExp, Action][] = [
  [/^(allow|allowed|approved|verified|passed|active|expired)$/i, 'allow'],
  [/^(deny|denied|blocked|rejected|declined|failed|revoked|removed)$/i, 'deny'],
  [/^(freeze|frozen|suspended)$/i, 'freeze'],
]

/** A row is an edit for `updateList`. An empty cell leaves that term as it is. */
export type ListRow = {
  row: number
  action: Action
  address: Holder
  /** What the file calls the holder. It goes on no chain. */
  name?: string
} & HolderTerms

export type ListFile = {
  rows: ListRow[]
  /** The terms that some row gives. */
  columns: string[]
  /** Which columns were read as what. Show it in a preview. */
  mapping: TableColumn<ListColumn>[]
  notices: string[]
}

export type ReadListFileOptions = TableOptions<ListColumn> & {
  /** The token's. Limits are in whole tokens. */
  decimals: number
  /** Checked against a title such as "Limit (USD)". */
  symbol?: string | undefined
  /** For the rows with no status. Defaults to `allow`. */
  action?: Action | undefined
  dateOrder?: DateOrder | undefined
}

function readAction(status: string): Action {
  const action = STATUSES.find(([pattern]) => pattern.test(status))?.[1]
  if (!action)
    throw errors.INVALID_TERMS(`The status ${quoteText(status)} is none of: allowed, denied, frozen.`)
  return action
}

function rowReader(
  table: Table<ListColumn>,
  options: ReadListFileOptions,
): (row: TableRow<ListColumn>) => ListRow {
  const readAmount = amountReader(table, 'limit', options)
  const orders = new Set(table.rows.flatMap(({ cells }) => dateOrderOf(cells.expiry.slice(0, 64)) ?? []))
  const order = options.dateOrder ?? (orders.size === 1 ? [...orders][0] : undefined)
  // Under a title such as "KYC status", an empty cell is someone who has not been checked yet.
  const needsStatus = table.mapping.some(
    ({ readAs, title }) => readAs === 'status' && !LIST_TABLE.roles.status.includes(simplify(title)),
  )
  return (source) => {
    const { address, limit, tier, expiry, status, name } = source.cells
    if (tier && limit) throw errors.INVALID_TERMS('It has both a tier and a limit. Leave one of them empty.')
    if (needsStatus && !status) throw errors.INVALID_TERMS('Its status is empty.')
    if (/^expired$/i.test(status) && !expiry)
      throw errors.INVALID_TERMS('Its status is expired, but it has no expiry. Give the date, or deny it.')
    const readLimit = (): bigint =>
      meansNone(limit) ? NO_LIMIT : readAmount(source, { decimals: options.decimals, allowZero: true })
    return {
      row: source.row,
      action: status ? readAction(status) : (options.action ?? 'allow'),
      address,
      limit: limit ? readLimit() : undefined,
      tier: tier ? parseTierName(tier) : undefined,
      expiry: expiry ? parseExpiry(expiry, order) : undefined,
      ...(name && { name: toPlainText(name, MAX_NAME_LENGTH) }),
    }
  }
}

const saysTheSame = (a: ListRow, b: ListRow): boolean =>
  a.action === b.action && a.limit === b.limit && a.tier === b.tier && a.expiry === b.expiry

/** Visits each row with its holder's key. If any is wrong, it then names the first twenty. */
function eachHolder(table: Table<ListColumn>, visit: (row: TableRow<ListColumn>, key: bigint) => void): void {
  const problems: RowProblem[] = []
  for (const source of table.rows) {
    try {
      if (source.problem) throw errors.INVALID_TERMS(source.problem)
      if (source.cells.address === '') throw errors.INVALID_TERMS('The address is empty.')
      visit(source, ownerKeyOfHolder(source.cells.address))
    } catch (error) {
      if (!isSottoError(error)) throw error
      problems.push(problemOf(source.row, error))
      if (areEnough(problems)) break
    }
  }
  if (problems.length > 0) throw listFileError(problems)
}

export const listFileError = (problems: RowProblem[]): Error =>
  errors.LIST_FILE_INVALID(
    problemsText(problems),
    { problems },
    { hint: hintFor(errors.LIST_FILE_INVALID.hint, problems) },
  )

/**
 * Reads holders from CSV, TSV or one address a line, or from a workbook that `openTableFile` has opened.
 *
 * @throws `TABLE_UNCLEAR`, with `facts.questions` and `facts.mapping`, where the options must say how to read it
 */
export function readListFile(file: TableFile, options: ReadListFileOptions): ListFile {
  const table = readTable(file, LIST_TABLE, options)
  assertClear(table, [[options.symbol]])
  const read = rowReader(table, options)
  const byKey = new Map<bigint, ListRow>()
  eachHolder(table, (source, key) => {
    const [parsed, twin] = [read(source), byKey.get(key)]
    if (!twin) byKey.set(key, parsed)
    else if (!saysTheSame(twin, parsed))
      throw errors.INVALID_TERMS(`Row ${twin.row} gives the same address other terms.`)
  })
  const { mapping, notices } = table
  const repeats = table.rows.length - byKey.size
  if (repeats > 0) notices.push(`Rows that repeat an earlier one were left out: ${repeats}.`)
  const columns = table.roles.filter(
    (role) => role !== 'name' && table.rows.some(({ cells }) => cells[role] !== ''),
  )
  return { rows: [...byKey.values()], columns, mapping, notices }
}

/** Only the addresses of a list file. Nothing is done to them, so its other columns raise no question. */
export function readListAddresses(file: TableFile): Holder[] {
  const table = readTable(file, LIST_TABLE, {})
  assertClear({ ...table, questions: [] }, [])
  const addresses: Holder[] = []
  eachHolder(table, ({ cells }) => addresses.push(cells.address))
  return addresses
}
