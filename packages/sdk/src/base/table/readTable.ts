import { decodeText } from './decodeText.js'
import { errors } from './errors.js'
import { findLayout, type TableShape } from './findLayout.js'
import { splitRows } from './splitRows.js'

export type ReadTableOptions<Column extends string> = TableShape<Column> & {
  encoding?: string | undefined
  maxRows?: number | undefined
  maxBytes?: number | undefined
}

type TableRow<Column extends string> = {
  /** As a spreadsheet numbers it: from 1, counting the header and empty rows. */
  row: number
  /** Trimmed. Empty where the file lacks the cell or the column. */
  cells: Record<Column, string>
  /** Set if the row cannot be trusted to line up with the header. */
  problem?: string
}

export type Table<Column extends string> = {
  rows: TableRow<Column>[]
  /** The title in the file of each column that it has. */
  titles: Partial<Record<Column, string>>
  separator: string
  /** What was guessed or left out, to show to the user. */
  notices: string[]
}

export const MAX_TABLE_BYTES: number = 10 * 2 ** 20
const MAX_TABLE_ROWS = 50_000

/** Reads CSV or TSV as people save it: any usual encoding and separator, with titles and empty rows. */
export function readTable<Column extends string>(
  file: Uint8Array | string,
  options: ReadTableOptions<Column>,
): Table<Column> {
  const { maxRows = MAX_TABLE_ROWS, maxBytes = MAX_TABLE_BYTES } = options
  if (file.length > maxBytes)
    throw errors.TABLE_TOO_LARGE(`The file is over the limit of ${maxBytes / 2 ** 20} MB.`)
  const decoded = decodeText(
    typeof file === 'string' ? new TextEncoder().encode(file) : file,
    options.encoding,
  )
  const text = decoded.text.replace(/\r\n?/g, '\n').replace(/^```\w*$/gm, '')
  if (text.trim() === '') throw errors.TABLE_MALFORMED('The file is empty.')

  const { separator, headerRow, width, positions, titles, skipped } = findLayout(text, options)
  const rows: TableRow<Column>[] = []
  splitRows(withoutEmptyEnd(text), separator, (record, row) => {
    if (row > headerRow + 3 * maxRows)
      throw errors.TABLE_TOO_LARGE('The file has too many empty rows among its data.')
    if (row <= headerRow || record.every((cell) => cell === '')) return
    if (rows.length === maxRows)
      throw errors.TABLE_TOO_LARGE(`The file is over the limit of ${maxRows.toLocaleString('en-US')} rows.`)
    const entries = Object.keys(options.columns).map((column) => [
      column,
      record[positions[column as Column] ?? -1] ?? '',
    ])
    const problem = findProblem(record, width, separator, options.headerless?.isData)
    rows.push({ row, cells: Object.fromEntries(entries), ...(problem && { problem }) })
  })
  if (rows.length === 0) throw errors.TABLE_MALFORMED('The file has a header, but no rows below it.')

  const notices = []
  if (decoded.isGuess)
    notices.push(`The file is not UTF-8, so it was read as ${decoded.encoding}. Check its accents.`)
  if (skipped > 0) notices.push(`The header is row ${headerRow}; the rows above it were left out.`)
  return { rows, titles, separator, notices }
}

function findProblem(
  cells: string[],
  width: number,
  separator: string,
  isData?: (cell: string) => boolean,
): string | undefined {
  if (overflows(cells, width, separator))
    return `It has more cells than the header: ${cells.length}, not ${width}. Put quotes around a value that holds "${separator}".`
  const laterLines = cells.flatMap((cell) => cell.split('\n').slice(1))
  if (
    laterLines.some(
      (line) => line.includes(separator) && line.split(separator).some((part) => isData?.(part)),
    )
  )
    return 'A stray quote in it runs on over the rows below. Close the quote, or remove it.'
  return undefined
}

/** Empty cells past the header are harmless, unless a number's comma may have pushed them there. */
function overflows(cells: string[], width: number, separator: string): boolean {
  if (cells.slice(width).some((cell) => cell !== '')) return true
  return cells.length > width && separator === ',' && /(^|,)\d+,\d[\d.]*,/.test(cells.join())
}

/** A spreadsheet can save a million rows of bare separators below the data. */
function withoutEmptyEnd(text: string): string {
  let end = text.length
  while (end > 0 && ',;|\t\n '.includes(text[end - 1]!)) end--
  const lineEnd = text.indexOf('\n', end)
  return lineEnd < 0 ? text : text.slice(0, lineEnd)
}
