import { quoteText } from '../text/toPlainText.js'
import { decodeText } from './decodeText.js'
import { errors } from './errors.js'
import { unclearError } from './questions.js'
import { splitRows } from './splitRows.js'
import type { Sheet, TableFile, TableOptions, Workbook } from './types.js'

const SEPARATORS = [',', ';', '\t', '|']
const PAIR = /^ *(?:\w+:)?(?:0x[\da-f]{20,64}|sotto1\w{20,200}|[\w.-]{1,99}\.eth)(?: +| *= *)[\d.]/im

/** A spreadsheet can save a million rows of bare separators below the data. */
function withoutEmptyEnd(text: string): string {
  let end = text.length
  while (end > 0 && ',;|\t\r\n '.includes(text[end - 1]!)) end--
  while (end < text.length && !'\r\n'.includes(text[end]!)) end++
  return text.slice(0, end)
}

function chooseSheet({ sheets }: Workbook, wanted: string | undefined): Sheet {
  const names = [...sheets.keys()]
  if (names.length === 0) throw errors.TABLE_MALFORMED('The file is empty.')
  const name =
    wanted === undefined && names.length === 1
      ? names[0]
      : names.find((other) => other.toLowerCase() === wanted?.toLowerCase())
  if (name !== undefined) return sheets.get(name)!
  const lead =
    wanted === undefined ? 'Several sheets hold data' : `No sheet ${quoteText(wanted)} holds data. These do`
  throw unclearError(
    [{ option: 'sheet', message: `${lead}: ${names.map((other) => quoteText(other)).join(', ')}.` }],
    {
      sheets: names,
    },
  )
}

/** Each way in which a file's rows might be split: one for a workbook, and one for each separator of text. */
export function openSheets(file: TableFile, options: TableOptions): { sheets: Sheet[]; notices: string[] } {
  if (typeof file !== 'string' && 'sheets' in file)
    return { sheets: [chooseSheet(file, options.sheet)], notices: [] }
  const decoded = decodeText(
    typeof file === 'string' ? new TextEncoder().encode(file) : file,
    options.encoding,
  )
  if (!/\S/.test(decoded.text)) throw errors.TABLE_MALFORMED('The file is empty.')
  const text = withoutEmptyEnd(decoded.text)
  const separators = PAIR.test(text.slice(0, 2 ** 13)) ? [' '] : SEPARATORS
  return {
    sheets: separators.map((separator) => splitRows(text, separator)),
    notices: decoded.isGuess
      ? [`The file is not UTF-8, so it was read as ${decoded.encoding}. Check its accents.`]
      : [],
  }
}
