import { isAddressLike } from './clues.js'
import type { SheetRow } from './types.js'

/** Why a row cannot be trusted to line up with a header of `width` columns. */
export function misalignment(
  { cells, problem }: SheetRow,
  width: number,
  separator: string,
): string | undefined {
  if (problem) return problem
  if (overflows(cells, width, separator)) {
    if (separator === ' ')
      return 'It has more than an address and an amount. Write the amount with no spaces or commas.'
    const cure = separator
      ? `Put quotes around a value that holds "${separator}".`
      : 'Give each column a title.'
    return `It has more cells than the header: ${cells.length}, not ${width}. ${cure}`
  }
  const laterLines = separator
    ? cells.flatMap((cell) => (cell.includes('\n') ? cell.split('\n').slice(1) : []))
    : []
  if (laterLines.some((line) => line.includes(separator) && line.split(separator).some(isAddressLike)))
    return 'A stray quote in it runs on over the rows below. Close the quote, or remove it.'
  return undefined
}

/** Empty cells past the header are harmless, unless a number's comma may have pushed them there. */
function overflows(cells: string[], width: number, separator: string): boolean {
  if (cells.slice(width).some(Boolean)) return true
  return cells.length > width && separator === ',' && /(^|,)\d+,\d[\d.]*,/.test(cells.join())
}
