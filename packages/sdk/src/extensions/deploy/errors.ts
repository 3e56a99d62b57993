import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  CHAIN_UNSUITABLE: {
    meaning: 'The chain lacks something that a vault needs.',
    hint: 'Use a chain with the Cancun opcodes, the BN254 precompiles and the limits of Ethereum. Nothing was sent.',
  },
  ROLE_MISSING: {
    meaning: 'Off a local chain, each of the four roles must be given a holder.',
    hint: 'Name the admin, the maintainer, the council and the treasury. Nothing was sent.',
  },
  DEPLOYMENT_CONFLICT: {
    meaning: 'A deployment of this name has been begun with other settings.',
    hint: 'Give the same settings to carry it on, or another name to deploy a second vault.',
  },
  SOURCES_CHANGED: {
    meaning: 'The installed Solidity files are not those that the bytecode was compiled from.',
    hint: 'Install @sotto/contracts and @sotto/sdk from one release. In a checkout, run `make abis`.',
  },
})
