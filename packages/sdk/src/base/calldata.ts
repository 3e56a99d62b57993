/** What the SDK puts in one transaction. Arbitrum's sequencer takes 95,000 bytes, and a multisig wraps a call in more. */
export const MAX_CALL_BYTES = 90_000
