import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  CURSOR_INVALID: {
    meaning: 'The cursor is damaged, or is that of another wallet, vault or chain.',
    hint: 'Give the cursor of the last event that you handled, whole.',
  },
  CURSOR_LOST: {
    meaning: 'Payments that are older than the cursor remembers have changed, so it cannot say what to undo.',
    hint: "Check the node and the wallet's birthday. If the chain did change, watch from the start, and undo each id that does not come again.",
  },
  WEBHOOK_GONE: {
    meaning: 'The endpoint answered HTTP 410, which asks for no more webhooks.',
    hint: 'Nothing was dropped. Start again once the endpoint wants them.',
  },
  INVOICE_UNKNOWN: {
    meaning: "The wallet's store has no such invoice.",
    hint: 'Check the id. An invoice is kept in the store that made it.',
  },
  PAYMENT_UNKNOWN: {
    meaning: 'The wallet has received no payment with that id, or a reorganisation has undone it.',
    hint: 'Check the id against the history. Nothing was sent.',
  },
  PAYMENT_UNCONFIRMED: {
    meaning: 'The payment has too few confirmations, and could still be undone.',
    hint: 'Try again once it is confirmed. Nothing was sent.',
  },
  NO_RETURN_ADDRESS: {
    meaning: 'The payment did not come with a return address.',
    hint: 'Ask the payer for an address, and name it as the recipient.',
  },
  ALREADY_REFUNDED: {
    meaning:
      'A refund of this payment has been made or may still land, with another amount, recipient or memo.',
    hint: 'A payment has one refund. Repeat that one exactly to see it through. Only once it has settled, pay any more by an ordinary transfer.',
  },
})
