import type { SottoError } from '@sotto/protocol/internal'

/** `option` is the reading option that would settle it, if one would. */
export type RowProblem = { row: number; code: string; message: string; option?: string }

const MAX_PROBLEMS = 20

const ANSWERS: Record<string, string> = {
  decimalMark: 'Or name the decimal mark, as with --decimal-mark point.',
  keepApart: 'If the digits after an amount are no part of it, say so, as with --keep-apart.',
  unit: 'Or name the unit, as with --unit base or --unit tokens.',
}

export const problemOf = (row: number, { code, message, facts }: SottoError): RowProblem => ({
  row,
  code,
  message,
  ...(typeof facts.option === 'string' && { option: facts.option }),
})

/** A hint, followed by the options that would settle some of the problems. */
export const hintFor = (hint: string, problems: readonly RowProblem[]): string =>
  [hint, ...new Set(problems.flatMap(({ option }) => ANSWERS[option ?? ''] ?? []))].join(' ')

/** Whether there are so many that reading on is of no use. */
export const areEnough = (problems: readonly RowProblem[]): boolean => problems.length > MAX_PROBLEMS

/** Names the first twenty. */
export function problemsText(problems: readonly RowProblem[]): string {
  const count = areEnough(problems) ? `over ${MAX_PROBLEMS}` : problems.length
  const lines = problems.slice(0, MAX_PROBLEMS).map(({ row, message }) => `\n  row ${row}: ${message}`)
  return `The file has ${count} bad row${count === 1 ? '' : 's'}:${lines.join('')}`
}
