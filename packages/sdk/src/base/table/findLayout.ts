import { errors } from './errors.js'
import { splitRows } from './splitRows.js'

export type TableShape<Column extends string> = {
  /** The titles that each column may have. Case, spaces, punctuation and a bracketed remark do not count. */
  columns: Record<Column, readonly string[]>
  /** The header is the first row that has all of these. */
  required: readonly NoInfer<Column>[]
  /** Lets a file go without a header, if its first cell is data. Its columns are then in this order. */
  headerless?: { columns: readonly NoInfer<Column>[]; isData(firstCell: string): boolean } | undefined
}

export type Layout<Column extends string> = {
  separator: string
  titles: Partial<Record<Column, string>>
  headerRow: number
  width: number
  skipped: number
  positions: Partial<Record<Column, number>>
}

const SEPARATORS = [',', ';', '\t', '|']
const HEADER_SEARCH_ROWS = 50
const MAX_COLUMNS = 1_000

/** Finds the separator and the header: the separator is the one under which a row reads as the header. */
export function findLayout<Column extends string>(text: string, options: TableShape<Column>): Layout<Column> {
  const { columns, required, headerless } = options
  const starts = SEPARATORS.map((separator) => ({ separator, records: firstRecords(text, separator) }))
  const isData = (cells: string[]): boolean => cells.some((cell) => headerless?.isData(cell))
  const layouts: Layout<Column>[] = []
  for (const { separator, records } of starts) {
    for (const [skipped, { cells, row }] of records.entries()) {
      // A title above the header is left out, but a row of data never is.
      if (isData(cells)) break
      const found = matchTitles(cells, columns)
      if (!required.every((column) => found.has(column))) continue
      const positions: Layout<Column>['positions'] = {}
      const titles: Layout<Column>['titles'] = {}
      for (const [column, [position, twin]] of found) {
        if (twin !== undefined)
          throw errors.TABLE_MALFORMED(
            `Row ${row} is ambiguous: columns ${position! + 1} and ${twin + 1} could each be "${column}".`,
            { row },
            { hint: 'Rename or remove one of them.' },
          )
        positions[column] = position!
        titles[column] = cells[position!]!
      }
      layouts.push({
        separator,
        headerRow: row,
        width: cells.findLastIndex((cell) => cell !== '') + 1,
        skipped,
        positions,
        titles,
      })
      break
    }
  }
  if (layouts.length > 0) return layouts.reduce((best, layout) => (layout.width > best.width ? layout : best))

  const bare = starts.find(
    ({ records: [first] }) =>
      first && headerless?.isData(first.cells[0]!) && first.cells.length >= required.length,
  )
  if (bare && headerless) {
    // The first row stands in for the header, so that an unquoted separator further down still shows.
    const width = Math.min(bare.records[0]!.cells.length, headerless.columns.length)
    const positions = Object.fromEntries(
      headerless.columns.map((column, i) => [column, i]),
    ) as Layout<Column>['positions']
    return { separator: bare.separator, headerRow: 0, width, skipped: 0, positions, titles: {} }
  }
  const wanted = required
    .map((column) => `"${column}" (or ${columns[column].slice(1, 4).join(', ')})`)
    .join(' and ')
  throw errors.TABLE_MALFORMED(`The file has no header row with ${wanted} above its data.`)
}

/** Where each column's title stands. A column with a title of its own name ignores the other candidates. */
function matchTitles<Column extends string>(
  cells: string[],
  columns: Record<Column, readonly string[]>,
): Map<Column, number[]> {
  const simplify = (title: string): string =>
    title
      .slice(0, 200)
      .toLowerCase()
      .normalize('NFD')
      .replace(/[([].*[)\]]|[^\p{L}\p{N}]/gu, '')
  const titles = cells.map(simplify)
  const positionsOf = (names: readonly string[]): number[] =>
    titles.flatMap((title, i) => (names.map(simplify).includes(title) ? [i] : []))
  const found = new Map<Column, number[]>()
  for (const [column, names] of Object.entries<readonly string[]>(columns)) {
    const exact = positionsOf([column])
    const positions = exact.length > 0 ? exact : positionsOf(names)
    if (positions.length > 0) found.set(column as Column, positions)
  }
  return found
}

function firstRecords(text: string, separator: string): { cells: string[]; row: number }[] {
  const records: { cells: string[]; row: number }[] = []
  try {
    const start = text
      .slice(0, 2 ** 17)
      .split('\n', HEADER_SEARCH_ROWS)
      .join('\n')
    splitRows(start, separator, (cells, row) => {
      if (cells.some((cell) => cell !== '')) records.push({ cells: cells.slice(0, MAX_COLUMNS), row })
    })
  } catch {
    // The wrong separator, or the cut, can leave a quote open. The rows before it are still of use.
  }
  return records
}
