import { defineErrors } from '@sotto/protocol/internal'

const startAgain = 'Make a new plan without that member. Nothing from the failed ceremony is in use.'

export const errors = defineErrors({
  BLS_INPUT_INVALID: {
    meaning: 'A BLS key or signature is malformed.',
    hint: 'Public keys are 48 bytes and signatures 96, compressed, in the prime-order subgroup.',
  },
  BLS_PRECOMPILES_MISSING: {
    meaning: 'This chain has no EIP-2537 precompiles, so it cannot check committee signatures.',
    hint: 'Deploy on a chain that has adopted the Prague upgrade.',
  },
  COMMITTEE_FILE_INVALID: {
    meaning: 'A committee file is malformed, or of another kind or version.',
    hint: 'Ask its author to send it again.',
  },
  COMMITTEE_PLAN_INVALID: {
    meaning: 'The members or the threshold do not make a committee.',
    hint: 'A committee has 2 to 32 distinct members, and a threshold from 2 up to their number.',
  },
  ROGUE_KEY: {
    meaning: 'A member offered a key without proving that it holds the secret.',
    hint: 'Leave that member out, or have it send the card that `sotto committee init` wrote.',
  },
  NOT_A_MEMBER: {
    meaning: 'These keys belong to no member of the committee, or hold no share of its key.',
    hint: 'Use the home that took part in the latest ceremony, and the group file that it wrote.',
  },
  COMMITTEE_MESSAGE_FORGED: {
    meaning: 'A message does not carry the signature of the member that it names.',
    hint: 'Remove the file, and have that member send it again.',
  },
  COMMITTEE_EQUIVOCATION: {
    meaning: 'A member signed two different messages for one round.',
    hint: startAgain,
  },
  BAD_SHARE: { meaning: 'A dealer sent a share that does not fit its public commitments.', hint: startAgain },
  COMMITTEE_MISCONDUCT: { meaning: 'A member signed a message that breaks the protocol.', hint: startAgain },
  BAD_PARTIAL_DECRYPTION: {
    meaning: "A partial decryption fails its proof against the member's public share.",
    hint: "Leave that member's file out, and ask another member.",
  },
  BELOW_THRESHOLD: {
    meaning: 'Fewer members took part than the threshold.',
    hint: 'Collect the files of more members.',
  },
  COMMITTEE_SIGNATURE_INVALID: {
    meaning: 'A signature is not by the members that it names, over this proposal.',
    hint: 'Have the members sign this very proposal.',
  },
  SIGNATURE_REPLAYED: {
    meaning: "The proposal's nonce has been used.",
    hint: 'Make a new proposal, and have it signed.',
  },
  PROPOSAL_REFUSED: {
    meaning: 'The proposal is expired, is for another chain, or does not do what it says.',
    hint: 'Make a new proposal, and have it signed.',
  },
  COMMITTEE_CALL_REFUSED: {
    meaning: 'The committee contract refused the call.',
    hint: '`sotto committee status` shows its state.',
  },
})
