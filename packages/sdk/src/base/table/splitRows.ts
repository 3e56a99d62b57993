import { CsvError, parse } from 'csv-parse/browser/esm/sync'
import { errors } from './errors.js'
import type { Sheet } from './types.js'

export const MAX_COLUMNS = 1_000
/** Text is parsed a piece at a time, so that memory goes by the rows kept. No row may be longer than a piece. */
const PIECE = 2 ** 17

export const trimCell = (cell: string): string => cell.replace(/^[\s\0\ufeff\u200b]+/, '').trimEnd()

/** The rows that `lines` hold whole. A quote that is still open at their end takes its row with it. */
function parseLines(lines: string[], separator: string): string[][] {
  if (!lines.some((line) => line.includes('"'))) return lines.map((line) => line.split(separator))
  const records: string[][] = []
  try {
    parse(`${lines.join('\n')}\n`, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: (record: string[]) => void records.push(record),
    })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
  }
  return records
}

/** Disperse's lines: an address, then a space, `=` or a comma, then an amount. */
function splitPair(line: string): string[] {
  const text = trimCell(line)
  const mark = /[\s=,]/.exec(text)
  if (!mark) return [text]
  const rest = text.slice(mark.index).replace(/^\s*[=,]?\s*/, '')
  return [text.slice(0, mark.index), ...rest.split(mark[0] === ',' ? /[\s,]+/ : /[\s=]+/)]
}

/** Text as rows. With a space for `separator`, they are Disperse's pairs. */
export function splitRows(text: string, separator: string): Sheet {
  const visit: Sheet['visit'] = (onRow) => {
    let row = 0
    for (let at = 0; at < text.length; ) {
      const parts = text.slice(at, at + PIECE).split(/(\r\n?|\n)/)
      const isLast = at + PIECE >= text.length
      // The last line of a piece may be cut, and so may the line end before it.
      const whole = isLast ? parts : parts.slice(0, text[at + PIECE - 1] === '\r' ? -3 : -1)
      const lines = whole.filter((_, i) => i % 2 === 0).map((line) => (/^```\w*$/.test(line) ? '' : line))
      const records = separator === ' ' ? lines.map(splitPair) : parseLines(lines, separator)
      let used = 0
      for (const record of records) {
        const start = used
        used += record.reduce((sum, cell) => sum + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 1)
        const cells = record.map(trimCell)
        if (onRow({ row: ++row, cells, text: lines.slice(start, used).join('\n') }) === false) return
      }
      if (used === 0) throw unfinishedRow(row + 1, isLast || lines.length > 0)
      at += parts.slice(0, 2 * used).reduce((sum, part) => sum + part.length, 0)
    }
  }
  return { separator, visit }
}

const unfinishedRow = (row: number, isQuote: boolean): Error =>
  isQuote
    ? errors.TABLE_MALFORMED(
        `Row ${row} has a quote that never closes.`,
        { row },
        { hint: 'Close the quote, or remove it.' },
      )
    : errors.TABLE_TOO_LARGE(
        `Row ${row} is over the limit of ${PIECE.toLocaleString('en-US')} characters.`,
        { row },
        { hint: 'Check that it is the right file, with one row a line.' },
      )
