import { isError } from '@sotto/protocol/internal'
import { errors } from '../amount/errors.js'
import { parseAmount } from '../amount/parseAmount.js'
import { type DecimalMark, readNumeral } from '../amount/readNumeral.js'
import { quoteText } from '../text/toPlainText.js'
import { errors as tableErrors } from './errors.js'
import type { Table, TableRow } from './readTable.js'
import type { TableOptions } from './types.js'

export type AmountReader<Role extends string> = (
  row: TableRow<Role>,
  token: { decimals: number; allowZero?: boolean },
) => bigint

/** From this many digits on, a whole number is likelier base units than tokens. */
const BASE_UNIT_DIGITS = 16

const readingsOf = (text: string): ReturnType<typeof readNumeral> =>
  text.length < 100 ? readNumeral(text) : []

/**
 * Reads a table's column of amounts. For one that could be read two ways, such as `1,304`, the other rows decide.
 * If they are silent, only the reading that is both usual for the file's separator and the smaller of the two
 * is taken; if they disagree, none is. An error's `facts.option` names the option that would settle it.
 */
export function amountReader<Role extends string>(
  { rows, separator }: Table<Role>,
  role: Role,
  { decimalMark, unit, keepApart }: TableOptions,
): AmountReader<Role> {
  const marks = new Set<DecimalMark>()
  for (const { cells, isNumber } of rows) {
    const [reading, other] = isNumber ? [] : readingsOf(cells[role])
    if (reading?.mark && !other) marks.add(reading.mark)
  }
  const shown = marks.size === 1 ? [...marks][0] : undefined
  const usual = separator === ';' ? ',' : '.'
  const markOf = (text: string): DecimalMark | 'unknown' =>
    decimalMark ?? shown ?? (marks.size === 0 && text.includes(usual) ? usual : 'unknown')

  function assertWhole(text: string, after: string | undefined): void {
    if (after === undefined || keepApart) return
    const joined = `${text},${after}`
    // Where points mark the decimals, a long run of digits is a reference, and not a fraction.
    const mayBeFraction = decimalMark !== '.' && !(shown === '.' && after.length > 3)
    if (readingsOf(joined).some(({ mark }) => mark === '.' || mayBeFraction))
      throw tableErrors.TABLE_UNCLEAR(
        `It is ambiguous: ${joined} could be one amount, or ${text} with ${after} in the next column. If it is one, put quotes around it.`,
        { option: 'keepApart' },
      )
  }

  return ({ cells, isNumber, afterAmount }, { decimals, allowZero }) => {
    const text = cells[role]
    assertWhole(text, afterAmount)
    if (unit === undefined && decimals > 0 && /^[1-9]\d*$/.test(text) && text.length >= BASE_UNIT_DIGITS)
      throw errors.AMOUNT_TOO_LARGE(
        `The amount ${quoteText(text)} looks like base units, not whole tokens.`,
        { option: 'unit' },
      )
    try {
      return parseAmount(text, unit === 'base' ? 0 : decimals, {
        decimalMark: isNumber ? '.' : markOf(text),
        allowZero,
      })
    } catch (error) {
      if (isError(error, 'AMOUNT_AMBIGUOUS'))
        throw errors.AMOUNT_AMBIGUOUS(error.message, { option: 'decimalMark' })
      if (unit !== 'base' || !isError(error, 'AMOUNT_TOO_PRECISE')) throw error
      throw errors.AMOUNT_TOO_PRECISE(`The amount ${quoteText(text)} is not a whole number of base units.`)
    }
  }
}
