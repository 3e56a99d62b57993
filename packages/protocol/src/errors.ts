import { defineErrors } from './sottoError.js'

export const errors = defineErrors({
  INVALID_ADDRESS: {
    meaning: 'The text is not a Sotto address.',
    hint: 'Copy the whole address again. It starts with "sotto1".',
  },
  INVALID_MNEMONIC: {
    meaning: 'The recovery words are not a BIP-39 mnemonic.',
    hint: 'Check the spelling and the order of the words against your backup.',
  },
  INVALID_VIEWING_KEY: {
    meaning: 'The text is not a viewing key.',
    hint: 'Copy the whole key again. It starts with "sottoivk1" or "sottofvk1".',
  },
  ATTACHMENT_TOO_LARGE: {
    meaning: "A note's memo and other attached data pass 1,024 bytes.",
    hint: 'Shorten the memo, or attach the hash of a sealed document.',
  },
  VALUE_OUT_OF_RANGE: {
    meaning: 'A number does not fit the field that carries it.',
    hint: 'Amounts are whole numbers of base units, from 0 to 2^128 - 1.',
  },
  MALFORMED_RECORD: {
    meaning: 'A record that should come from the vault cannot be read.',
    hint: 'The source is faulty or the address is not a Sotto vault. Try another RPC URL.',
  },
})
