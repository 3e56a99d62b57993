import { defineErrors } from '@sotto/protocol/internal'

export const errors = defineErrors({
  RELAYER_UNREACHABLE: {
    meaning: 'The relayer did not answer. If an operation was being sent, it may have it all the same.',
    hint: 'Check the URL and try again. Notes stay reserved until the operation lands or its deadline passes.',
  },
  RELAYER_REFUSED: {
    meaning: 'The relayer refused the request.',
    hint: 'Use another relayer, or send from your own account.',
  },
  RELAYER_MISMATCH: {
    meaning: 'The relayer serves another chain or vault.',
    hint: 'Use a relayer of this network.',
  },
  RELAYER_OUT_OF_GAS: {
    meaning: 'The relayer has too little of the native coin to pay for gas.',
    hint: 'Use another relayer. Its operator must fund its sending account.',
  },
  RELAYER_UNAVAILABLE: {
    meaning: 'The relayer cannot reach its database or its RPC node.',
    hint: 'Try again shortly.',
  },
  RELAYER_BUSY: {
    meaning: "The relayer's queue is full.",
    hint: 'Try again shortly, or use another relayer.',
  },
  RATE_LIMITED: {
    meaning: 'Too many requests came from this address.',
    hint: 'Wait for as long as the Retry-After header says.',
  },
  REQUEST_INVALID: {
    meaning: "The request does not fit the relayer's API.",
    hint: 'The relayer describes its API at /docs.',
  },
  REQUEST_TOO_LARGE: {
    meaning: 'The request is larger than the relayer takes.',
    hint: 'Split it. The relayer states its limits at /v1/info.',
  },
  NOT_SERVED: {
    meaning: 'The relayer has no such route or item.',
    hint: 'The relayer describes its API at /docs.',
  },
  ACCESS_DENIED: {
    meaning: 'The API key or token is missing or unknown.',
    hint: "Ask the relayer's operator for one.",
  },
  BUDGET_SPENT: {
    meaning: "The sponsor's budget for this period is spent.",
    hint: 'Leave out the API key and pay the fee, or wait for the next period.',
  },
  FEE_TOO_HIGH: {
    meaning: "The relayer's fee is above your maximum.",
    hint: 'Raise the maximum (`maxFee`, or --max-fee), or use another relayer.',
  },
  FEE_TOO_LOW: {
    meaning: 'The operation pays the relayer less than any quote that still holds.',
    hint: 'Send it again, which takes a new quote.',
  },
  FEE_TOKEN_REFUSED: {
    meaning: 'The relayer takes no fees in this token.',
    hint: "Use another relayer or a sponsor's API key, or send from your own account.",
  },
  NOTE_PENDING: {
    meaning: 'The relayer holds another operation that spends one of these notes.',
    hint: 'Wait for that one to land or expire, or use another relayer.',
  },
  PROOF_REJECTED: {
    meaning: 'A proof does not hold for its operation.',
    hint: 'The operation was altered, or was proved with other keys or for another vault. Make it again.',
  },
  REMOTE_PROOF_FALSE: {
    meaning: 'The remote prover returned a proof that does not hold.',
    hint: 'Nothing was sent. Prove locally, or use another prover.',
  },
})
