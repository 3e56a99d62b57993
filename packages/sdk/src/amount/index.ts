export { type FormatAmountOptions, formatAmount } from './formatAmount.js'
export { type ParseAmountOptions, parseAmount } from './parseAmount.js'
export type { DecimalMark } from './readNumeral.js'
