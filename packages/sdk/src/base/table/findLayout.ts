import { hasCode, isSottoError } from '@sotto/protocol/internal'
import { isAddressLike } from './clues.js'
import { errors } from './errors.js'
import { type Mapped, mapColumns, noHeaderText } from './mapColumns.js'
import { MAX_COLUMNS } from './splitRows.js'
import type { Sheet, SheetRow, TableOptions, TableShape } from './types.js'

export type Layout<Role extends string> = Mapped<Role> & {
  sheet: Sheet
  /** 0 if there is none. */
  headerRow: number
  /** The text above the header. */
  captions: string[]
}

const HEADER_SEARCH_ROWS = 50

/** The rows down to the first that holds an address. */
function firstRows(sheet: Sheet): SheetRow[] {
  const rows: SheetRow[] = []
  try {
    sheet.visit((row) => {
      const cells = row.cells.slice(0, MAX_COLUMNS)
      if (cells.some(Boolean)) rows.push({ ...row, cells })
      return row.row < HEADER_SEARCH_ROWS && !cells.some(isAddressLike)
    })
  } catch (error) {
    // The wrong separator can leave a quote open. The rows before it are still of use.
    if (!isSottoError(error) || !hasCode(error, 'TABLE_MALFORMED') || !error.facts.row) throw error
  }
  return rows
}

const titlesOf = ({ cells }: SheetRow): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1)

/** A row with a number or a bad address in it may be data, and so never passes for a header by its place alone. */
const couldBeTitles = ({ cells }: SheetRow): boolean =>
  !cells.some((cell) => /^(0x|sotto1|[\d.,' -]+$)/i.test(cell))

function layoutOf<Role extends string>(
  sheet: Sheet,
  shape: TableShape<Role>,
  { columns = {} }: TableOptions<Role>,
): Layout<Role> | undefined {
  const rows = firstRows(sheet)
  const data = rows.at(-1)?.cells.some(isAddressLike) ? rows.pop() : undefined
  const under = (header: SheetRow, choices: typeof columns): Layout<Role> => ({
    ...mapColumns(titlesOf(header), shape, choices),
    sheet,
    headerRow: header.row,
    captions: rows.filter(({ row }) => row < header.row).map(({ cells }) => cells.join(' ').slice(0, 500)),
  })
  // A column's number would fit any row, so only titles can show which one is the header.
  const byTitle = Object.fromEntries(Object.entries(columns).filter(([key]) => !/^\d+$/.test(key)))
  const header = rows.find((row) => under(row, byTitle).isComplete)
  if (header) return under(header, columns)
  if (!data) return undefined
  if (rows.length > 0)
    return rows.every(couldBeTitles) && titlesOf(rows.at(-1)!).length >= shape.required.length
      ? under(rows.at(-1)!, columns)
      : undefined

  // The first row stands in for the header, so that an unquoted separator further down still shows.
  const most = sheet.separator === ' ' ? 2 : Math.max(shape.headerless.length, titlesOf(data).length)
  const width = sheet.separator === '' ? most : Math.min(data.cells.length, most)
  return { ...mapColumns(Array(width).fill(''), shape, columns), sheet, headerRow: 0, captions: [] }
}

/** Finds the separator and the header: the separator is the one under which a row reads best as the header. */
export function findLayout<Role extends string>(
  sheets: readonly Sheet[],
  shape: TableShape<Role>,
  options: TableOptions<Role>,
): Layout<Role> {
  const rank = ({ isComplete, mapping }: Layout<Role>): number =>
    (isComplete ? MAX_COLUMNS : 0) + mapping.length
  const layouts = sheets.flatMap((sheet) => layoutOf(sheet, shape, options) ?? [])
  const [best] = layouts.sort((a, b) => rank(b) - rank(a))
  if (!best) throw errors.TABLE_MALFORMED(noHeaderText(shape, shape.required))
  return best
}
