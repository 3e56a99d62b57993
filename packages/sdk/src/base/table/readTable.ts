import { errors as sdkErrors } from '../errors.js'
import { quoteText, toPlainText } from '../text/toPlainText.js'
import { errors } from './errors.js'
import { findLayout } from './findLayout.js'
import { misalignment } from './misalignment.js'
import { openSheets } from './openSheets.js'
import { createQuestioner, openQuestions, unclearError } from './questions.js'
import type { TableColumn, TableFile, TableOptions, TableQuestion, TableShape } from './types.js'

export type TableRow<Role extends string> = {
  /** As a spreadsheet numbers it: from 1, counting the header and empty rows. */
  row: number
  /** Trimmed. Empty where the file lacks the cell or the column. */
  cells: Record<Role, string>
  /** Set if the row cannot be trusted to line up with the header. */
  problem?: string
  /** Set if the amount is a workbook's number, whose decimal mark is then a point. */
  isNumber?: boolean
  /** Digits that only a bare comma parts from the amount. */
  afterAmount?: string
}

export type Table<Role extends string> = {
  rows: TableRow<Role>[]
  mapping: TableColumn<Role>[]
  roles: Role[]
  separator: string
  /** What was guessed or left out, to show to the user. */
  notices: string[]
  /** Why the columns cannot be read at all. */
  faults: string[]
  questions: TableQuestion[]
}

export const MAX_TABLE_BYTES: number = 10 * 2 ** 20

function checkOptions(roles: string[], { columns = {}, unit }: TableOptions): void {
  const unknown = Object.values(columns).find((role) => role !== 'ignore' && !roles.includes(role))
  if (unknown !== undefined)
    throw sdkErrors.INVALID_ARGUMENT(
      `A column can be ${roles.join(', ')} or ignore, not ${quoteText(String(unknown))}.`,
    )
  if (unit !== undefined && unit !== 'tokens' && unit !== 'base')
    throw sdkErrors.INVALID_ARGUMENT(`The unit is "tokens" or "base", not ${quoteText(String(unit))}.`)
}

/** A first value is shown to the user, unless it may be a private key. */
const sampleOf = (cell: string): string =>
  /[\da-f]{50}/i.test(cell.slice(0, 300)) ? '…' : toPlainText(cell, 24)

/**
 * Reads CSV, TSV, Disperse's pairs or a workbook as people save them: any usual encoding and separator, with
 * titles and empty rows. No row may be acted on until `assertClear` has passed.
 */
export function readTable<Role extends string>(
  file: TableFile,
  shape: TableShape<Role>,
  options: TableOptions<Role>,
): Table<Role> {
  const { maxRows, maxBytes } = shape
  const roles = Object.keys(shape.roles) as Role[]
  checkOptions(roles, options)
  if (file.length > maxBytes)
    throw errors.TABLE_TOO_LARGE(`The file is over the limit of ${maxBytes / 2 ** 20} MB.`)
  const { sheets, notices } = openSheets(file, options)
  const { sheet, headerRow, mapping, captions, faults } = findLayout(sheets, shape, options)
  const { separator } = sheet
  const questioner = createQuestioner({ mapping, captions, hasHeader: headerRow > 0 }, shape, options)
  const positionOf = (role: Role | undefined): number => mapping.findIndex(({ readAs }) => readAs === role)
  const positions = roles.map((role) => [role, positionOf(role)] as const)
  const amountAt = positionOf(shape.amount)

  const rows: TableRow<Role>[] = []
  sheet.visit((source) => {
    const { row, cells } = source
    if (row > headerRow + 3 * maxRows)
      throw errors.TABLE_TOO_LARGE('The file has too many empty rows among its data.')
    if (row <= headerRow || !cells.some(Boolean)) return
    if (rows.length === maxRows)
      throw errors.TABLE_TOO_LARGE(`The file is over the limit of ${maxRows.toLocaleString('en-US')} rows.`)
    const read: TableRow<Role> = { row, cells: {} as Record<Role, string> }
    for (const [role, position] of positions) read.cells[role] = cells[position] ?? ''
    const problem = misalignment(source, mapping.length, separator)
    if (problem) read.problem = problem
    else questioner.watch(source)
    for (const [i, cell] of cells.entries())
      if (cell && mapping[i]?.sample === '') mapping[i].sample = sampleOf(cell)
    if (source.numbers?.has(amountAt)) read.isNumber = true
    const [amount, next] = [cells[amountAt], cells[amountAt + 1]]
    if (separator === ',' && amount && next && /^\d/.test(next) && source.text?.includes(`${amount},${next}`))
      read.afterAmount = next
    rows.push(read)
  })
  if (rows.length === 0) throw errors.TABLE_MALFORMED('The file has a header, but no rows below it.')
  if (captions.length > 0) notices.push(`The header is row ${headerRow}; the rows above it were left out.`)
  const shown = mapping.filter(({ title, sample }) => title !== '' || sample !== '')
  return { rows, mapping: shown, roles, separator, notices, faults, questions: questioner.finish() }
}

/** Refuses a table that has an open question. `tokens` are as for `openQuestions`. */
export function assertClear(table: Table<string>, tokens: Parameters<typeof openQuestions>[1]): void {
  const { mapping, roles, faults } = table
  if (faults.length > 0)
    throw errors.TABLE_MALFORMED(
      faults.join(' '),
      { mapping, roles },
      {
        hint: `Change the titles, or say what each column holds, as with --column 2=${roles[1] ?? roles[0]}.`,
      },
    )
  const questions = openQuestions(table.questions, tokens)
  if (questions.length > 0) throw unclearError(questions, { mapping, roles })
}
