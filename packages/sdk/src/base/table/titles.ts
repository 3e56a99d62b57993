import { quoteText } from '../text/toPlainText.js'
import type { TableColumn } from './types.js'

export const MAX_TITLE_LENGTH = 200
const BRACKETS = /[([{（](.*)[)\]}）]/

/** A title's letters and digits, less what stands in brackets. */
export const simplify = (title: string): string =>
  title
    .slice(0, MAX_TITLE_LENGTH)
    .replace(BRACKETS, '')
    .toLowerCase()
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')

/** What `simplify` drops and could matter: the text in brackets, and signs such as € and %. */
export function remarkOf(title: string): string {
  const signs = title.replace(BRACKETS, '').match(/[\p{Sc}%‰]/gu) ?? []
  return [BRACKETS.exec(title)?.[1] ?? '', ...signs].join(' ').trim()
}

/** Lower case, no accents, and one space between words, however they were joined. */
export const wordsOf = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{Sc}%‰#]+/gu, ' ')
    .trim()

export const nameOfColumn = ({ column, title }: Pick<TableColumn, 'column' | 'title'>): string =>
  title ? `Column ${column}, ${quoteText(title)},` : `Column ${column}`

/** For a preview: which columns were read as what. */
export function describeColumns(
  mapping: readonly TableColumn[],
  { unit }: { unit?: string | undefined } = {},
): string {
  const name = ({ column, title }: TableColumn): string => (title ? quoteText(title, 40) : `column ${column}`)
  const read = mapping
    .filter(({ readAs }) => readAs !== 'ignore')
    .map((entry) => `${name(entry)} as ${entry.readAs}`)
  const ignored = mapping.filter(({ readAs }) => readAs === 'ignore').map(name)
  return [
    `Read ${read.join(', ')}.`,
    ...(unit === 'base' ? ['Amounts are in base units.'] : []),
    ...(ignored.length > 0 ? [`Ignored ${ignored.join(', ')}.`] : []),
  ].join(' ')
}
