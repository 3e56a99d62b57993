import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  DEVNET_START_FAILED: {
    meaning: 'The local chain did not start.',
    hint: 'If its port is taken, stop what holds it or choose another port.',
  },
  DEVNET_DEPLOY_FAILED: {
    meaning: 'The contracts could not be deployed on the local chain.',
    hint: 'In a checkout of Sotto, run `make build` and try again.',
  },
  DEVNET_NODE_UNSUITABLE: {
    meaning: 'The devnet needs a fresh local node with the usual test accounts.',
    hint: 'Start a new anvil or Hardhat node, and deploy before anything else uses its first account.',
  },
})
