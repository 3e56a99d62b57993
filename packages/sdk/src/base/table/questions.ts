import type { ErrorFacts } from '@sotto/protocol/internal'
import { quoteText } from '../text/toPlainText.js'
import { clueInTitle, clueInValue, isPlainTitle, namesUnit, remarksInCaption } from './clues.js'
import { errors } from './errors.js'
import { nameOfColumn, remarkOf, wordsOf } from './titles.js'
import type { SheetRow, TableColumn, TableOptions, TableQuestion, TableShape } from './types.js'

const HARMLESS_REMARK =
  /^(|optional|required|(in )?(whole )?tokens?|utc|yyyy mm dd|iso( 8601)?|0x|sotto1?|s|per transfer)$/

const ANSWERS: Record<TableQuestion['option'], string> = {
  columns: 'Say what each such column holds, as with --column 3=ignore.',
  unit: 'Name the unit, as with --unit base or --unit tokens. Convert any other unit in the file.',
  sheet: 'Name the sheet, as with --sheet NAME.',
}

export function unclearError(questions: readonly TableQuestion[], facts: ErrorFacts): Error {
  const answers = [...new Set(questions.map(({ option }) => ANSWERS[option]))]
  const roles =
    Array.isArray(facts.roles) && questions.some(({ option }) => option === 'columns') ? facts.roles : []
  const choices = roles.length > 0 ? [`A column can be: ${roles.join(', ')} or ignore.`] : []
  return errors.TABLE_UNCLEAR(
    `The file can be read in more than one way:\n${questions.map(({ message }) => `  ${message}`).join('\n')}`,
    { ...facts, questions },
    { hint: [...answers, ...choices].join(' ') },
  )
}

export type Questioner = { watch(row: SheetRow): void; finish(): TableQuestion[] }

/** Watches the rows go by, and then asks about whatever would be dropped and could change their meaning. */
export function createQuestioner(
  { mapping, captions, hasHeader }: { mapping: TableColumn[]; captions: string[]; hasHeader: boolean },
  shape: TableShape<string>,
  options: TableOptions,
): Questioner {
  const amount = mapping.find(({ readAs }) => readAs === shape.amount)
  const isText = ({ readAs }: TableColumn): boolean => shape.texts?.includes(readAs) ?? false
  const isDropped = ({ readAs }: TableColumn): boolean => readAs === 'ignore' || readAs === shape.label
  // With no title to vouch for it, a memo may be a currency or a status.
  const watched = mapping
    .filter((entry) => !entry.isChosen && (isDropped(entry) || (!hasHeader && isText(entry))))
    .map((entry) => ({
      entry,
      isPlain: !isDropped(entry) || entry.readAs === shape.label || isPlainTitle(entry.title),
      last: '',
    }))
  const found = new Map<TableColumn, string>()
  const formats = new Set<string>()

  function watch({ row, cells, numbers }: SheetRow): void {
    const currency = amount && numbers?.get(amount.column - 1)
    if (currency && formats.size < 5) formats.add(currency)
    for (const state of watched) {
      const { entry, isPlain } = state
      if (entry.column > cells.length) break
      const value = cells[entry.column - 1]!
      if (value === '' || value === state.last || found.has(entry)) continue
      const inTitle = state.last === '' && clueInTitle(entry.title)
      const clue = inTitle || clueInValue(value, isPlain)
      state.last = value
      if (!clue || (!isDropped(entry) && clue !== 'a currency' && clue !== 'a status')) continue
      const fate = isDropped(entry) ? 'would be ignored' : `would be the ${entry.readAs}`
      // An address-like cell may be a private key in the wrong place.
      const why = inTitle
        ? 'its title'
        : clue === 'an address'
          ? `row ${row}`
          : `${quoteText(value)} in row ${row}`
      found.set(entry, `${nameOfColumn(entry)} ${fate}, but ${why} suggests ${clue}.`)
    }
  }

  function askAbout(entry: TableColumn, remark: string, place: string): TableQuestion[] {
    if (HARMLESS_REMARK.test(wordsOf(remark))) return []
    const { column } = entry
    const says = `${nameOfColumn(entry)} has ${quoteText(remark)} ${place}`
    if (entry === amount && namesUnit(remark))
      return options.unit
        ? []
        : [
            {
              option: 'unit',
              column,
              message: `${says}, so it may be in base units or another unit, not whole tokens.`,
            },
          ]
    return entry.isChosen
      ? []
      : [
          {
            option: 'columns',
            column,
            symbol: remark.replace(/^in /i, ''),
            message: `${says}, which would be ignored.`,
          },
        ]
  }

  const finish = (): TableQuestion[] =>
    mapping.flatMap((entry): TableQuestion[] => {
      if (found.has(entry)) return [{ option: 'columns', column: entry.column, message: found.get(entry)! }]
      if (isDropped(entry) || isText(entry) || entry.sample === '') return []
      if (entry !== amount) return askAbout(entry, remarkOf(entry.title), 'in its title')
      const remark = remarkOf(entry.title) || (namesUnit(entry.title) ? entry.title : '')
      return [
        ...askAbout(entry, remark, 'in its title'),
        ...[...formats].flatMap((currency) => askAbout(entry, currency, "in its cells' format")),
        ...captions.flatMap(remarksInCaption).flatMap((caption) => askAbout(entry, caption, 'above it')),
      ]
    })

  return { watch, finish }
}

/** The questions that remain once the file's tokens are known. Each token comes as the symbols that it goes by. */
export function openQuestions(
  questions: readonly TableQuestion[],
  tokens: readonly (readonly (string | undefined)[])[],
): TableQuestion[] {
  return questions.flatMap((question) => {
    if (question.symbol === undefined) return question
    const isIt = (symbol: string | undefined): boolean =>
      symbol?.toUpperCase() === question.symbol!.toUpperCase()
    const other = tokens.find((symbols) => !symbols.some(isIt))
    if (!other) return []
    const symbol = other.find(Boolean)
    return symbol
      ? { ...question, message: `${question.message} The token is ${quoteText(symbol)}.` }
      : question
  })
}
