import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  TABLE_TOO_LARGE: {
    meaning: 'The file has more bytes, rows or columns than the limit.',
    hint: 'Split it into smaller files.',
  },
  TABLE_NOT_TEXT: {
    meaning: 'The file is neither text nor an .xlsx workbook.',
    hint: 'In the spreadsheet, save it as .xlsx or as "CSV UTF-8".',
  },
  TABLE_UNCLEAR: {
    meaning: 'Something in the file could change what its rows mean, and would be ignored.',
    hint: 'Say how to read it, as with --column, --unit or --sheet.',
  },
  TABLE_ENCODING: {
    meaning: "The file's text encoding cannot be told from its bytes.",
    hint: 'Save it as "CSV UTF-8", or name its encoding, as with --encoding windows-1251.',
  },
  TABLE_MALFORMED: {
    meaning: 'The file has no rows, lacks a column, repeats one, or has a quote that never closes.',
    hint: 'Give it a first row that names its columns, and save it as CSV.',
  },
})
