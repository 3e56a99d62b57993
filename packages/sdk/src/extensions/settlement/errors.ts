import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  LINK_CLAIMED: {
    meaning: 'The link holds nothing: it has been claimed, or its sender took it back.',
    hint: 'A link pays once. Ask its sender.',
  },
  LINK_NOT_ALLOWED: {
    meaning: "The token's list does not admit a link, since anyone could come to hold it.",
    hint: "Pay the recipient's own listed address instead.",
  },
  LINK_UNFINISHED: {
    meaning: 'Funds have moved into a link that could not then be bound to its address.',
    hint: "Take them back from the wallet's list of links, and make the link again.",
  },
  LINK_BOUND: {
    meaning: 'The link can pay only the address that it was made for.',
    hint: 'Claim it without naming another address.',
  },
  ESCROW_UNKNOWN: {
    meaning: 'No escrow with that id has been funded.',
    hint: 'Check the id and the network.',
  },
  ESCROW_REFUSED: {
    meaning: "The escrow's state or terms do not allow this step.",
    hint: "Read the escrow's status.",
  },
  SWAP_NOT_A_PARTY: {
    meaning: 'This wallet pays no leg of the swap.',
    hint: 'Use the wallet whose address the swap names. A party that only receives has nothing to affirm.',
  },
  SWAP_LEG_UNPAID: {
    meaning: "The swap's operation does not pay this wallet what its terms say, so nothing was signed.",
    hint: 'Cancel it, and agree on a new swap.',
  },
  SWAP_TAMPERED: {
    meaning: 'The swap contradicts the vault or what this wallet put into it, so nothing was signed.',
    hint: 'Cancel it, and agree on a new swap.',
  },
  SWAP_INCOMPLETE: {
    meaning: 'Not every party has affirmed the swap.',
    hint: 'Pass it to those that its status names.',
  },
  SWAP_ENDED: {
    meaning: 'The swap has settled, expired or been cancelled.',
    hint: 'Propose a new one.',
  },
})
