import { toPlainText } from './toPlainText.js'

export type CsvCell = string | number | bigint | boolean | null | undefined

const NUMBER = /^-?\d+(\.\d+)?$/
// A spreadsheet set to another locale splits at semicolons, so a formula could start after one too.
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g

/** Writes RFC 4180 CSV in which no cell runs as a formula or steers a terminal. */
export function toCsv(rows: Iterable<readonly CsvCell[]>): string {
  let csv = ''
  for (const row of rows) csv += `${row.map(toField).join(',')}\r\n`
  return csv
}

function toField(cell: CsvCell): string {
  const text = toPlainText(String(cell ?? ''))
  if (NUMBER.test(text)) return text
  const inert = text.replace(FORMULA_START, "$1'")
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
