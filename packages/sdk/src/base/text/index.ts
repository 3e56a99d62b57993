export { type CsvCell, toCsv } from './toCsv.js'
export { toPlainText } from './toPlainText.js'
