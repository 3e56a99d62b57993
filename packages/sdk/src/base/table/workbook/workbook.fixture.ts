import { strToU8, zipSync } from 'fflate'

/** The formats of styles 1 and up. */
const FORMATS = {
  date: 'dd/mm/yyyy',
  euro: '#,##0.00\\ [$€-407]',
  percent: '0%',
  padded: '00000',
  grouped: '#,##0.00_);[Red](#,##0.00)',
}
const escapeXml = (text) => text.replace(/[<&"]/g, (found) => `&#${found.charCodeAt(0)};`)

/** An .xlsx file. A cell is text, a number, `[number, format]`, or `{ xml }`. `parts` replace its files. */
export function workbookOf(sheets, { parts = {}, hiddenRows = [], properties = '' } = {}) {
  const strings = []
  function cellOf(value, column, row) {
    const place = `r="${String.fromCharCode(65 + column)}${row}"`
    if (value === '') return ''
    if (typeof value === 'string') return `<c ${place} t="s"><v>${strings.push(value) - 1}</v></c>`
    if (value.xml) return `<c ${place} ${value.xml}</c>`
    const [number, format] = [value].flat()
    return `<c ${place} s="${Object.keys(FORMATS).indexOf(format) + 1}"><v>${number}</v></c>`
  }
  const rowOf = (cells, i) =>
    `<row r="${i + 1}" hidden="${hiddenRows.includes(i + 1)}">${cells.map((cell, j) => cellOf(cell, j, i + 1)).join('')}</row>`
  const each = (list, write) => list.map(write).join('')
  const names = Object.keys(sheets)
  const codes = Object.values(FORMATS)
  const files = {
    'xl/workbook.xml': `<workbook><workbookPr ${properties}/><sheets>${each(names, (name, i) => `<sheet name="${name}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${each(sheets[name], rowOf)}</sheetData></worksheet>`,
      ]),
    ),
    'xl/sharedStrings.xml': `<sst>${each(strings, (text) => `<si><t>${escapeXml(text)}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(codes, (code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`)}</numFmts><cellXfs><xf/>${each(codes, (_, i) => `<xf numFmtId="${164 + i}"/>`)}</cellXfs></styleSheet>`,
    ...parts,
  }
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), {
    level: 1,
  })
}
