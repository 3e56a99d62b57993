import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  AMOUNT_INVALID: {
    meaning: 'The amount is empty or is not a number.',
    hint: 'Write the amount in whole tokens and digits only, such as 12.5.',
  },
  AMOUNT_NOT_POSITIVE: {
    meaning: 'The amount is zero or negative.',
    hint: 'Give an amount above zero.',
  },
  AMOUNT_AMBIGUOUS: {
    meaning: 'A comma or point in the amount could mark either thousands or decimals.',
    hint: 'Write the amount with no thousands mark, and a point before its decimals.',
  },
  AMOUNT_TOO_PRECISE: {
    meaning: 'The amount has more decimals than the token.',
    hint: 'Round it yourself: Sotto never rounds money.',
  },
  AMOUNT_ROUNDED: {
    meaning: 'The amount is in the exponent form with which spreadsheets drop digits.',
    hint: 'Format the column as text, type the amount in full, and save the file again.',
  },
  AMOUNT_TOO_LARGE: {
    meaning: 'The amount is 2^128 base units or more, which no note can hold.',
    hint: 'Write the amount in whole tokens.',
  },
})
