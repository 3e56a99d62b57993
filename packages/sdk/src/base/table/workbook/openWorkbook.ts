import { errors } from '../errors.js'
import { MAX_COLUMNS, trimCell } from '../splitRows.js'
import type { Sheet, SheetRow, Workbook } from '../types.js'
import { GENERAL, type NumberFormat, numberText, readFormats } from './numberFormats.js'
import { type Allowance, damaged, fullAllowance, readPart, type XmlVisitor } from './readPart.js'

type Book = { strings: string[]; formats: NumberFormat[]; calendar: 1900 | 1904 }

const MAX_MEGABYTES = 64
const MAX_SHEETS = 100
const MAX_STRINGS = 2_000_000
/** Excel's own limit. */
const MAX_CELL_LENGTH = 32_767

function joinText(text: string, piece: string): string {
  if (text.length + piece.length > MAX_CELL_LENGTH)
    throw errors.TABLE_TOO_LARGE('A cell of the workbook is over the limit of 32,767 characters.')
  return (
    text + piece.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
  )
}

function readStrings(zip: Uint8Array, path: string, allowance: Allowance): string[] {
  const strings: string[] = []
  let [text, isPhonetic] = ['', false]
  readPart(zip, path, allowance, {
    open(name) {
      if (name === 'si') text = ''
      isPhonetic ||= name === 'rPh'
    },
    close(name, piece) {
      if (name === 'rPh') isPhonetic = false
      else if (name === 't' && !isPhonetic) text = joinText(text, piece)
      else if (name === 'si' && strings.push(text) > MAX_STRINGS)
        throw errors.TABLE_TOO_LARGE('The workbook is over the limit of 2,000,000 different texts.')
    },
  })
  return strings
}

const columnOf = (reference: string): number =>
  [...reference.slice(0, 4).replace(/\d/g, '')].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1

function rowVisitor(book: Book, onRow: (row: SheetRow) => unknown): XmlVisitor {
  let row: SheetRow = { row: 0, cells: [] }
  let cell = { position: -1, type: 'n', style: 0, text: '', isFormula: false }

  function textOf({ position, type, style, text }: typeof cell): string {
    if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE'
    if (type === 'd') return text.replace(/T00:00:00(\.0+)?Z?$/, '')
    if (type === 's' && book.strings[Number(text)] === undefined) throw damaged()
    if (type !== 'n') return trimCell(type === 's' ? book.strings[Number(text)]! : text)
    const format = book.formats[style] ?? GENERAL
    if (format.kind === 'number') row.numbers!.set(position, format.currency)
    return numberText(Number(text), format, book.calendar)
  }

  function closeCell(): void {
    if (cell.isFormula && cell.text === '' && cell.type !== 'str')
      row.problem = 'It has a formula that was never calculated. Open the workbook, and save it again.'
    if (cell.text === '') return
    if (!(cell.position >= 0 && cell.position < MAX_COLUMNS))
      throw errors.TABLE_TOO_LARGE('The sheet is over the limit of 1,000 columns.')
    while (row.cells.length < cell.position) row.cells.push('')
    row.cells[cell.position] = textOf(cell)
  }

  return {
    open(name, { r, t = 'n', s = '0', hidden }) {
      if (name === 'row') {
        const number = r ? Number(r) : row.row + 1
        if (!(number > row.row)) throw damaged()
        row = { row: number, cells: [], numbers: new Map() }
        cell.position = -1
        if (hidden === '1' || hidden === 'true')
          row.problem = 'It is hidden, so it may not be meant. Show it, or delete it.'
      } else if (name === 'c') {
        const position = r ? columnOf(r) : cell.position + 1
        cell = { position, type: t, style: Number(s), text: '', isFormula: false }
      }
    },
    close(name, text) {
      if (name === 'v' || name === 't') cell.text = joinText(cell.text, text)
      else if (name === 'f') cell.isFormula = true
      else if (name === 'c') closeCell()
      return name === 'row' && row.cells.length > 0 ? onRow(row) : name !== 'sheetData'
    },
  }
}

/** Reads an .xlsx file's strings and formats. A sheet's rows are unpacked each time that they are visited. */
export function openWorkbook(zip: Uint8Array): Workbook {
  if (zip.length > MAX_MEGABYTES * 2 ** 20)
    throw errors.TABLE_TOO_LARGE(`The file is over the limit of ${MAX_MEGABYTES} MB.`)
  const allowance = fullAllowance()
  const visible = new Map<string, string>()
  let calendar: Book['calendar'] = 1900
  const isWorkbook = readPart(zip, 'xl/workbook.xml', allowance, {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) calendar = 1904
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? ''
      if (visible.set(id, attributes.name ?? id).size > MAX_SHEETS)
        throw errors.TABLE_TOO_LARGE(`The workbook is over the limit of ${MAX_SHEETS} sheets.`)
    },
  })
  if (!isWorkbook) throw errors.TABLE_NOT_TEXT('The file is a zip, or a workbook other than .xlsx.')

  const paths = new Map<string, string>()
  readPart(zip, 'xl/_rels/workbook.xml.rels', allowance, {
    open(_, { Id = '', Type = '', Target = '' }) {
      const key = visible.has(Id) ? Id : /\/(styles|sharedStrings)$/.exec(Type)?.[1]
      if (key) paths.set(key, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`)
    },
  })
  const book: Book = {
    calendar,
    strings: readStrings(zip, paths.get('sharedStrings') ?? 'xl/sharedStrings.xml', allowance),
    formats: readFormats(zip, paths.get('styles') ?? 'xl/styles.xml', allowance),
  }

  const sheets = new Map<string, Sheet>()
  for (const [id, name] of visible) {
    const read = (left: Allowance, onRow: (row: SheetRow) => unknown): void => {
      if (!readPart(zip, paths.get(id) ?? '', left, rowVisitor(book, onRow))) throw damaged()
    }
    const { bytes } = allowance
    read(allowance, () => {
      sheets.set(name, { separator: '', visit: (onRow) => read({ bytes }, onRow) })
      return false
    })
  }
  return { sheets, length: zip.length }
}
