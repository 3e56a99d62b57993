import { type DecimalMark, readNumeral } from '../amount/readNumeral.js'

/**
 * The decimal mark of a column, for the amounts in it that could be read two ways, such as `1,304`.
 * The other rows decide. If they are silent, only the reading that is both usual for the file's
 * separator and the smaller of the two is taken; if they disagree, none is.
 */
export function decimalMarkOf(
  amounts: readonly string[],
  separator: string,
): (amount: string) => DecimalMark | 'unknown' {
  const marks = new Set<DecimalMark>()
  for (const amount of amounts) {
    const [reading, other] = amount.length < 100 ? readNumeral(amount) : []
    if (reading?.mark && !other) marks.add(reading.mark)
  }
  const usual = separator === ';' ? ',' : '.'
  return (amount) => {
    if (marks.size > 0) return marks.size === 1 ? [...marks][0]! : 'unknown'
    return amount.includes(usual) ? usual : 'unknown'
  }
}
