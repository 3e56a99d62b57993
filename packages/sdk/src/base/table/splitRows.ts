import { CsvError, parse } from 'csv-parse/browser/esm/sync'
import { errors } from './errors.js'

/** Visits each row, with its cells trimmed. */
export function splitRows(
  text: string,
  separator: string,
  visit: (cells: string[], row: number) => void,
): void {
  let row = 0
  const onRecord = (record: string[]): null => {
    row++
    const cells = record.map((cell) => cell.replace(/^[\s\0\ufeff\u200b]+/, '').trimEnd())
    visit(cells, row)
    return null
  }
  try {
    parse(text, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: onRecord,
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw errors.TABLE_MALFORMED(
      `Row ${row + 1} has a quote that never closes.`,
      { row: row + 1 },
      { hint: 'Close the quote, or remove it.' },
    )
  }
}
