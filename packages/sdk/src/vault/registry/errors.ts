import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  RECIPIENT_NOT_REGISTERED: {
    meaning: 'The 0x address has registered no Sotto address, so it cannot be paid privately.',
    hint: 'Ask for their sotto1… address, or have them run `sotto register`. To pay in public, withdraw to it.',
  },
  REGISTRY_ENTRY_INVALID: {
    meaning: 'What the 0x address has registered is not a Sotto address.',
    hint: 'Ask its owner to run `sotto register` again.',
  },
  REGISTRY_MISSING: {
    meaning: 'No address registry is known for this network.',
    hint: 'Use sotto1… addresses, or add the network from its deployment file, which names the registry.',
  },
  REGISTRY_TOO_LARGE: {
    meaning: 'The registry is too large to read whole, which is how a look-up stays private.',
    hint: 'Use a node that you trust, and ask it directly: `lookup: "direct"`, or --direct-lookup.',
  },
  REGISTRATION_REFUSED: {
    meaning: 'The registry refused the registration: its signature is wrong, used or expired.',
    hint: 'Sign a new one.',
  },
})
