import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  NO_SUCH_CIRCUIT: {
    meaning: 'No circuit has that name.',
    hint: 'Run `sotto circuits info` for the names.',
  },
  CIRCUIT_BUILD_FAILED: {
    meaning: 'A circuit or its key could not be built.',
    hint: 'Check that the cache folder (SOTTO_CACHE) can be written and that 2 GB of memory are free.',
  },
  CIRCOM_MISSING: {
    meaning: 'A circuit must be compiled, and circom, an optional dependency, is not installed.',
    hint: 'Install again with optional dependencies, or point SOTTO_KEYS at a folder of keys, which needs no compiler.',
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
  KEYS_NOT_WRITTEN: {
    meaning: "A key's file cannot be written.",
    hint: 'Check that the folder can be written, and that the disk has room: all the keys take 500 MB.',
  },
  KEYS_EXIST: {
    meaning: 'The folder already holds another key for that circuit.',
    hint: 'Choose another folder. A vault that was deployed with the old key needs it for good.',
  },
  POWERS_OF_TAU_INVALID: {
    meaning: 'The powers-of-tau file cannot serve this circuit.',
    hint: 'Use a BN254 file from a public ceremony, prepared for phase 2. Power 17 serves every circuit.',
  },
  CEREMONY_STEP_REFUSED: {
    meaning: 'The ceremony cannot take that step.',
    hint: 'The order is start, one or more contributions, beacon, export.',
  },
  CEREMONY_INVALID: {
    meaning: "The ceremony's files do not check.",
    hint: 'Go back to the last copy that `sotto ceremony verify` accepted, and carry on from there.',
  },
})
