import { defineErrors } from '@sotto/protocol/internal'

const fetchAgain = 'Do not use it. Fetch it from another store, or ask its sender to store it again.'

export const errors = defineErrors({
  RECORD_INVALID: {
    meaning: 'The record is not JSON that RFC 8785 can put in canonical form without loss.',
    hint: 'Use UTF-8, give each key once, and write long numbers as strings.',
  },
  DOCUMENT_INVALID: {
    meaning: 'The bytes or the arguments do not make a sealed document of a known version.',
    hint: 'Use the hash that sealing returned.',
  },
  DOCUMENT_HASH_MISMATCH: { meaning: 'The bytes are not those that the hash names.', hint: fetchAgain },
  DOCUMENT_CHANGED: { meaning: "The document's content is not what was sealed.", hint: fetchAgain },
  DOCUMENT_CUT: { meaning: "The document's content ends early.", hint: fetchAgain },
  DOCUMENT_NOT_FOUND: {
    meaning: 'The store holds nothing under that hash.',
    hint: 'Ask the sender which store it used.',
  },
  DOCUMENT_TOO_LARGE: {
    meaning: 'The document is over a size limit.',
    hint: 'Seal it as a file, in a folder store.',
  },
  DOCUMENT_STORE_FULL: {
    meaning: 'The store has no room.',
    hint: 'Use another store, or tell its operator.',
  },
  DOCUMENT_STORE_FAILED: {
    meaning: 'The store could not be reached, read or written.',
    hint: 'Check its address or its permissions, and try again.',
  },
  NOT_A_READER: {
    meaning: 'No key of the document is wrapped for this reader.',
    hint: 'Ask one of its readers to share it with you.',
  },
  DOCUMENT_NOT_OF_PAYMENT: {
    meaning: 'The payment does not commit to this document.',
    hint: 'Open the document whose hash the payment carries.',
  },
  DOCUMENT_LINEAGE_BROKEN: {
    meaning: "A document's versions do not chain to its head.",
    hint: 'Read the registry through another node.',
  },
  DOCUMENT_REGISTRY_REFUSED: {
    meaning: 'The document registry refused the call.',
    hint: "`sotto document lineage` shows the document's versions and terms.",
  },
})
