import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  RECIPE_INVALID: {
    meaning: "The recipe's amounts do not chain, or it is too long.",
    hint: 'Each step can spend only what the inputs and the minimums of earlier steps guarantee.',
  },
})
