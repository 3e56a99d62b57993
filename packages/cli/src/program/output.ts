import { toPlainText } from '@sotto/sdk/text'

/** One line of JSON. Amounts become decimal strings, and what could steer a terminal is escaped. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? item.toString() : item))
  const asEscape = (found: string): string => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `${json.replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, asEscape)}\n`
}

/** Keeps the line breaks of our own text, and defuses any other control character in it. */
export function forTerminal(text: string): string {
  return text.replace(/[^\r\n]+|\r(?!\n)/g, (line) => toPlainText(line))
}

export type TableCell = string | number | bigint | undefined

/** Lines up columns. Columns of numbers go to the right, and a stranger's text stays on its own line. */
export function formatTable(
  header: readonly string[] | undefined,
  rows: readonly (readonly TableCell[])[],
): string {
  const body = rows.map((row) => row.map((cell) => toPlainText(String(cell ?? ''))))
  const lines = header ? [header, ...body] : body
  const columns = (lines[0] ?? []).map((_, i) => ({
    width: lines.reduce((widest, line) => Math.max(widest, line[i]?.length ?? 0), 0),
    isNumeric: body.some((row) => row[i]) && body.every((row) => /^[+-]?[\d,.]*$/.test(row[i] ?? '')),
  }))
  const align = (line: readonly string[]): string[] =>
    columns.map(({ width, isNumeric }, i) =>
      isNumeric ? (line[i] ?? '').padStart(width) : (line[i] ?? '').padEnd(width),
    )
  return lines.map((line) => align(line).join('  ').trimEnd()).join('\n')
}

export function abbreviate(address: string): string {
  return address.length > 24 ? `${address.slice(0, 12)}…${address.slice(-6)}` : address
}

export function count(quantity: number, noun: string): string {
  return `${quantity.toLocaleString('en-US')} ${noun}${quantity === 1 ? '' : 's'}`
}

/** Seconds since 1970, as a date and a time of day in UTC. */
export function formatTime(seconds: number | bigint): string {
  const date = new Date(Number(seconds) * 1000)
  return Number.isNaN(date.getTime()) ? 'the far future' : date.toISOString().replace(/T(\d+:\d+).*/, ' $1')
}
