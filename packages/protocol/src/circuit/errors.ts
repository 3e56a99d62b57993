import { defineErrors } from '../sottoError.js'

export const errors = defineErrors({
  INVALID_LIST_LEAF: {
    meaning: "A change to a policy's list does not fit the list's format.",
    hint: 'A list has 262,144 leaves. Each has low ≤ high in the field, a 128-bit limit and a 64-bit expiry.',
  },
  MALFORMED_LIST: {
    meaning: "A policy's published or saved list cannot be read.",
    hint: 'Delete the saved copy and read the list from the chain again.',
  },
  INVALID_AUDITOR_KEY: {
    meaning: 'The auditor key is not a Baby Jubjub point of prime order.',
    hint: 'Generate a new auditor key, and give the policy its public half.',
  },
  AUDIT_UNREADABLE: {
    meaning: 'An audit record does not open under this key.',
    hint: "Use the auditor key of the record's own policy and epoch.",
  },
  INCOMPLETE_WITNESS: {
    meaning: 'A witness lacks something that its circuit needs.',
    hint: 'Prepare and sign the operation again.',
  },
})
