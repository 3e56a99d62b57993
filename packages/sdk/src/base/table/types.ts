import type { DecimalMark } from '../amount/readNumeral.js'

/** How to read a file, where it does not say so itself. These answer a `TABLE_UNCLEAR` error. */
export type TableOptions<Role extends string = string> = {
  /** What a column holds, by its title or its number from 1: `{ 'Net pay': 'amount', 4: 'ignore' }`. */
  columns?: Readonly<Record<string, Role | 'ignore'>> | undefined
  /** Whether amounts are in whole tokens, as by default, or in base units. */
  unit?: 'tokens' | 'base' | undefined
  /** Settles amounts such as `1,304`, where the file does not. */
  decimalMark?: DecimalMark | undefined
  /** Digits in the cell after an amount are no part of it: `1,500` is 1, and then 500. */
  keepApart?: boolean | undefined
  encoding?: string | undefined
  /** The name of a workbook's sheet, if several hold data. */
  sheet?: string | undefined
}

/** A column of the file, and what it was read as. */
export type TableColumn<Role extends string = string> = {
  /** From 1. */
  column: number
  /** Empty if it has none. */
  title: string
  readAs: Role | 'ignore'
  /** Its first value. */
  sample: string
  /** Whether `columns` said so, rather than its title. */
  isChosen: boolean
}

/** Something that could change what the rows mean, and the option that settles it. */
export type TableQuestion = {
  option: 'columns' | 'unit' | 'sheet'
  message: string
  column?: number
  /** It needs no answer if this is the token's symbol. */
  symbol?: string
}

/** What one kind of file may hold. */
export type TableShape<Role extends string> = {
  /** The titles that each column may have. Case, spaces and punctuation do not count. */
  roles: Record<Role, readonly string[]>
  /** The header is the first row that has all of these. */
  required: readonly NoInfer<Role>[]
  /** The order of the columns in a file with no header. */
  headerless: readonly NoInfer<Role>[]
  /** The column that holds an amount of tokens. */
  amount?: NoInfer<Role>
  /** Columns of free text, whose titles' remarks change nothing. */
  texts?: readonly NoInfer<Role>[]
  /** A column that is only shown, so that it is questioned as an ignored one is. */
  label?: NoInfer<Role>
  /** Titles that count only beside another column. */
  onlyBeside?: Readonly<Record<string, NoInfer<Role>>>
  maxRows: number
  maxBytes: number
}

export type SheetRow = {
  /** As a spreadsheet numbers it: from 1, counting the header and empty rows. */
  row: number
  /** Trimmed. */
  cells: string[]
  /** In a text file, the row as it is written. */
  text?: string
  /** In a workbook, the cells that are numbers, each with the currency that its format shows, or ''. */
  numbers?: Map<number, string>
  problem?: string
}

/** Rows, from a workbook or from text under one separator. `visit` stops when `onRow` returns false. */
export type Sheet = { separator: string; visit(onRow: (row: SheetRow) => unknown): void }

/** An opened .xlsx file: its visible sheets that hold data. */
export type Workbook = { sheets: ReadonlyMap<string, Sheet>; length: number }

/** A file's bytes or text, or what `openTableFile` made of them. */
export type TableFile = Uint8Array | string | Workbook
