export { type CsvCell, toCsv } from './toCsv.js'
export { quoteText, toPlainText, withoutInvisibles } from './toPlainText.js'
