import { defineErrors } from '@sotto/protocol'

export const errors = defineErrors({
  NO_SUCH_CIRCUIT: {
    meaning: 'No circuit has that name.',
    hint: 'Run `sotto circuits info` for the names.',
  },
  CIRCUIT_BUILD_FAILED: {
    meaning: 'A circuit or its key could not be built.',
    hint: 'Check that the cache folder (SOTTO_CACHE) can be written and that 2 GB of memory are free.',
  },
  KEYS_NOT_FOUND: {
    meaning: "The folder or server of keys lacks a circuit's files.",
    hint: 'Point SOTTO_KEYS at a folder that `sotto setup fresh` or `sotto ceremony export` wrote.',
  },
  KEYS_DAMAGED: {
    meaning: "A circuit's files do not match their manifest.",
    hint: 'They were cut short or come from another version. Copy or download them again.',
  },
  KEY_UNSOUND: {
    meaning: "The key's gamma equals its delta, so anyone can forge proofs under it.",
    hint: 'A ceremony needs at least one contribution before its key is used.',
  },
})
