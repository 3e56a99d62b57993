import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  CLAIM_NOT_PROVABLE: {
    meaning: "No four of the wallet's unspent notes bear the claim out.",
    hint: 'Pay yourself an amount within the bounds, which makes one note of it, and try again.',
  },
  DISCLOSURE_INVALID: {
    meaning: 'The disclosure does not prove its claim on this vault, for this challenge.',
    hint: 'Ask the holder for a new disclosure, in answer to your own challenge.',
  },
  DISCLOSED_NOTE_SPENT: {
    meaning: 'A note behind the disclosure has been spent.',
    hint: 'Ask the holder for a new disclosure.',
  },
  PAYMENT_NOT_FOUND: {
    meaning: "The wallet's history has no such private payment.",
    hint: 'Take the transaction hash from `sotto history --json`. A withdrawal is public, and needs no receipt.',
  },
  RECEIPT_INVALID: {
    meaning: 'The chain does not bear the receipt out.',
    hint: 'Check the network, and ask for the receipt again.',
  },
})
