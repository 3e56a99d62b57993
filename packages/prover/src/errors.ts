import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  PROVING_KEY_INVALID: {
    meaning: 'The proving key is cut short, damaged, or not a snarkjs Groth16 key for BN254.',
    hint: 'Fetch or build the .zkey file again.',
  },
  WITNESS_INVALID: {
    meaning: 'The witness is cut short, damaged, or was made for another circuit.',
    hint: 'Calculate the witness again, with the circuit that the key was made for.',
  },
  WITNESS_CALCULATOR_INVALID: {
    meaning: 'The witness calculator is not a WebAssembly module that circom 2 made for BN254.',
    hint: 'Fetch or build the circuit again.',
  },
  CIRCOM_VERSION_UNSUPPORTED: {
    meaning: 'The witness calculator was made by a version of circom that this prover cannot run.',
    hint: 'Compile the circuit with circom 2.1 or a later 2.x, or calculate its witness with snarkjs and prove that file.',
  },
  CIRCUIT_INPUT_INVALID: {
    meaning: 'The input does not have the signals that the circuit declares.',
    hint: 'Give each input signal once, with as many values as it declares.',
  },
  CIRCUIT_UNSATISFIED: {
    meaning: 'The input breaks a rule of the circuit, so no proof of it exists.',
    hint: 'Sync the wallet and prepare the operation again. The message names the template that refused.',
  },
  PROOF_NOT_VERIFIED: {
    meaning: 'The key does not accept its own proof: the witness breaks a constraint, or the key is damaged.',
    hint: 'Check that the key and the witness come from the same build of the circuit.',
  },
  VERIFICATION_KEY_INVALID: {
    meaning: 'The verification key is not a sound snarkjs Groth16 key for BN254.',
    hint: 'Export it again from the proving key.',
  },
  PROVER_UNAVAILABLE: {
    meaning: 'The chosen prover cannot run on this machine.',
    hint: 'Install a C++17 compiler (or name it in CXX), or choose another prover.',
  },
  PROVER_OPTION_INVALID: {
    meaning: 'An option or environment variable of the prover has a value that it does not take.',
    hint: 'Give it one of the values that it takes, or leave it unset.',
  },
  PROVER_OUT_OF_MEMORY: {
    meaning: 'The prover could not get the memory that this circuit needs.',
    hint: 'Close other programs, or prove on another machine.',
  },
})
